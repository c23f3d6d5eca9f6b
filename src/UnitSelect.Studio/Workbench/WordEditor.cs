using System.Net;
using UnitSelect.Server.Settings;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Structure;

namespace UnitSelect.Studio.Workbench;

/// <summary>
/// Changes a word's phones, or the pause after it, by rewriting the take's text as SSML. Every result is spoken with
/// <paramref name="speak"/> before it is returned, and is refused unless it has the same words.
/// </summary>
internal sealed class WordEditor(Take take, Func<string, Task<Take>> speak)
{
    public const int MaxPauseMilliseconds = 10_000;

    /// <summary>Blank <paramref name="phones"/> leave the word to the language again.</summary>
    /// <exception cref="RefusalException">
    /// A phone is unknown, or the word cannot be changed where it stands.
    /// </exception>
    public async Task<string> SetPhonesAsync(int word, string phones)
    {
        Take edited = await CheckAsync(SpellOut(await AsSsmlAsync(), word, phones.Trim()));

        // An abbreviation ends a sentence only before a capital, which the element hides.
        bool hasRunOn = take.Words[word].OpensSentence && !edited.Words[word].OpensSentence;
        return (
            hasRunOn ? await CheckAsync(edited.Text.Insert((int)edited.Words[word].Source.Start, "<s/>")) : edited
        ).Text;
    }

    /// <summary>Null gives the usual pause, if there is one.</summary>
    /// <exception cref="RefusalException">The word cannot be changed where it stands.</exception>
    public async Task<string> SetPauseAsync(int word, double? milliseconds)
    {
        Take document = await AsSsmlAsync();
        bool isLast = word == take.Words.Count - 1;
        if (!isLast && document.Words[word + 1].Source == document.Words[word].Source)
        {
            document = await CheckAsync(SpellOut(document, word, phones: null));
        }

        (string text, int start) = (document.Text, End(document.Words[word].Source));
        int end = isLast ? text.Length : Math.Max(start, (int)document.Words[word + 1].Source.Start);
        return (
            await CheckAsync(text[..start] + SsmlText.WithBreak(text[start..end], milliseconds) + text[end..])
        ).Text;
    }

    private static int End(SourceRange source) => (int)source.Start + source.Length;

    // Replaces what is written, such as "1,204", with its spoken words. Null phones keep the word's own.
    private static string SpellOut(Take document, int index, string? phones)
    {
        SourceRange source = document.Words[index].Source;
        string written = document.Text[(int)source.Start..End(source)];
        (int Index, TakeWord Item)[] words = [.. document.Words.Index().Where(each => each.Item.Source == source)];
        IEnumerable<string> parts = words.Select(each =>
        {
            (int at, TakeWord word) = each;
            string spelling = written.Equals(word.Spelling, StringComparison.OrdinalIgnoreCase)
                ? written
                : word.Spelling;

            // A letter that stands alone might be read as a word, as "a" is.
            string given =
                at == index && phones is not null ? phones
                : spelling.Length == 1 ? word.Phones
                : "";
            string mark =
                at < words[^1].Index ? (word.Punctuation == Punctuation.None ? "" : ",")
                : word.Punctuation == Punctuation.Statement && written.EndsWith('.') ? "."
                : "";
            return (
                    given.Length == 0
                        ? SsmlText.Escape(spelling)
                        : SsmlText.Phoneme(document.Notation.Alphabet, given, spelling)
                ) + mark;
        });

        // What touches an element or a number would run into a plain word.
        string SpaceIfTouching(int at) => char.IsLetterOrDigit(document.Text[at]) ? " " : "";
        return document.Text[..(int)source.Start]
            + SpaceIfTouching((int)source.Start - 1)
            + string.Join(' ', parts)
            + SpaceIfTouching(End(source))
            + document.Text[End(source)..];
    }

    private Task<Take> AsSsmlAsync() =>
        SsmlReader.Recognises(take.Text) ? Task.FromResult(take) : CheckAsync(SsmlText.FromPlain(take.Text));

    private async Task<Take> CheckAsync(string document)
    {
        try
        {
            Take edited = await speak(document);
            if (edited.Words.Select(word => word.Spelling).SequenceEqual(take.Words.Select(word => word.Spelling)))
            {
                return edited;
            }
        }
        catch (RefusalException refusal) when (refusal.Status == HttpStatusCode.BadRequest)
        {
            // Its line and column are those of a document that the user has not seen.
            throw RefusalException.BadRequest($"the edit was not made: {refusal.Message.Split(": ", 2)[^1]}");
        }

        throw RefusalException.BadRequest(
            "the edit was not made, as it would change which words are spoken; write this part of the text out in words"
        );
    }
}
