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
        Take document = await AsSsmlAsync();
        Take edited = await CheckAsync(SpellOut(document, word, phones.Trim()));

        // An abbreviation ends a sentence only before a capital, which the element hides.
        bool hasRunOn = take.Words[word].OpensSentence && !edited.Words[word].OpensSentence;
        if (hasRunOn)
        {
            edited = await CheckAsync(edited.Text.Insert(Start(edited.Words[word].Source), "<s/>"));
        }

        return edited.Text;
    }

    /// <summary>Null gives the usual pause, if there is one.</summary>
    /// <exception cref="RefusalException">The word cannot be changed where it stands.</exception>
    public async Task<string> SetPauseAsync(int word, double? milliseconds)
    {
        Take document = await AsSsmlAsync();
        bool isLast = word == take.Words.Count - 1;

        // The words of a number such as "1,204" have no gap between them until they are written out.
        if (!isLast && document.Words[word + 1].Source == document.Words[word].Source)
        {
            document = await CheckAsync(SpellOut(document, word, phones: null));
        }

        string text = document.Text;
        int gapStart = End(document.Words[word].Source);
        int gapEnd = isLast ? text.Length : Math.Max(gapStart, Start(document.Words[word + 1].Source));
        string gap = SsmlText.WithBreak(text[gapStart..gapEnd], milliseconds);
        Take edited = await CheckAsync(text[..gapStart] + gap + text[gapEnd..]);
        return edited.Text;
    }

    private static int Start(SourceRange source) => (int)source.Start;

    private static int End(SourceRange source) => Start(source) + source.Length;

    // Replaces what is written, such as "1,204", with its spoken words. Null phones keep the word's own.
    private static string SpellOut(Take document, int edited, string? phones)
    {
        SourceRange source = document.Words[edited].Source;
        string written = document.Text[Start(source)..End(source)];
        int[] indexes =
        [
            .. Enumerable.Range(0, document.Words.Count).Where(index => document.Words[index].Source == source),
        ];
        List<string> parts = [];
        foreach (int index in indexes)
        {
            TakeWord word = document.Words[index];
            string markup = WriteWord(word, written, index == edited ? phones : null, document.Notation);
            string punctuation = index == indexes[^1] ? ClosingStop(word, written) : InnerComma(word);
            parts.Add(markup + punctuation);
        }

        return Replace(document.Text, source, string.Join(' ', parts));
    }

    private static string WriteWord(TakeWord word, string written, string? phones, PhoneNotation notation)
    {
        // A word that was written out already keeps its capitals.
        string spelling = written.Equals(word.Spelling, StringComparison.OrdinalIgnoreCase) ? written : word.Spelling;

        // A letter that stands alone might be read as a word, as "a" is.
        if (phones is null && spelling.Length == 1)
        {
            phones = word.Phones;
        }

        return string.IsNullOrEmpty(phones)
            ? SsmlText.Escape(spelling)
            : SsmlText.Phoneme(notation.Alphabet, phones, spelling);
    }

    private static string InnerComma(TakeWord word) => word.Punctuation == Punctuation.None ? "" : ",";

    // The full stop of an abbreviation may have ended the sentence too.
    private static string ClosingStop(TakeWord word, string written) =>
        word.Punctuation == Punctuation.Statement && written.EndsWith('.') ? "." : "";

    // A letter or digit that touched an element or a number would run into a plain word, so it gets a space.
    private static string Replace(string text, SourceRange source, string replacement)
    {
        string before = text[..Start(source)];
        string after = text[End(source)..];
        string spaceBefore = char.IsLetterOrDigit(before[^1]) ? " " : "";
        string spaceAfter = char.IsLetterOrDigit(after[0]) ? " " : "";
        return before + spaceBefore + replacement + spaceAfter + after;
    }

    private Task<Take> AsSsmlAsync() =>
        SsmlReader.Recognises(take.Text) ? Task.FromResult(take) : CheckAsync(SsmlText.FromPlain(take.Text));

    private async Task<Take> CheckAsync(string document)
    {
        Take edited = await SpeakEditAsync(document);
        if (!edited.Words.Select(word => word.Spelling).SequenceEqual(take.Words.Select(word => word.Spelling)))
        {
            throw RefusalException.BadRequest(
                "the edit was not made, as it would change which words are spoken; "
                    + "write this part of the text out in words"
            );
        }

        return edited;
    }

    private async Task<Take> SpeakEditAsync(string document)
    {
        try
        {
            return await speak(document);
        }
        catch (RefusalException refusal) when (refusal.Status == HttpStatusCode.BadRequest)
        {
            // Its line and column are left out, as they are those of a document that the user has not seen.
            string reason = refusal.Message.Split(": ", 2)[^1];
            throw RefusalException.BadRequest($"the edit was not made: {reason}");
        }
    }
}
