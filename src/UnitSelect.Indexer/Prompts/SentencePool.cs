using System.Text;
using System.Text.RegularExpressions;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Prompts;

/// <summary>A sentence that could be recorded, and the distinct <see cref="SoundKeys"/> in it.</summary>
internal sealed record Candidate(string Text, ulong[] Diphones, ulong[] Syllables);

/// <summary>The sentences of raw text that suit a recording script.</summary>
/// <param name="Candidates">Without repeats, in the order of the text.</param>
/// <param name="SentenceCount">How many sentences the text has.</param>
internal sealed partial record SentencePool(Candidate[] Candidates, int SentenceCount)
{
    private const int CharactersPerTask = 1 << 16;

    /// <summary>
    /// A sentence suits if its length in words is in the range and a speaker can read it in one way only.
    /// </summary>
    public static SentencePool Read(
        IEnumerable<string> texts,
        LanguagePack pack,
        StageKind? detail,
        (int Least, int Most) words,
        BuildMonitor monitor
    )
    {
        (List<Candidate> Found, int Count)[] parts = monitor.Map(
            "Reading sentences",
            [.. texts.SelectMany(Parts)],
            part => ReadPart(part, new UtteranceReader(pack, detail), pack.Phones, words)
        );
        Candidate[] found = [.. parts.SelectMany(part => part.Found).DistinctBy(candidate => candidate.Text)];

        // Where sentences start with a capital, what does not is the rest of one.
        Candidate[] capitalised = Array.FindAll(found, candidate => !char.IsLower(candidate.Text[0]));
        return new SentencePool(
            2 * capitalised.Length > found.Length ? capitalised : found,
            parts.Sum(part => part.Count)
        );
    }

    // Cut between paragraphs, or failing that after a line that ends a sentence.
    private static IEnumerable<string> Parts(string text)
    {
        for (int start = 0, end; start < text.Length; start = end)
        {
            Match cut = SafeCut().Match(text, Math.Min(text.Length, start + CharactersPerTask));
            end = cut.Success ? cut.Index + cut.Length : text.Length;
            yield return text[start..end];
        }
    }

    private static (List<Candidate>, int) ReadPart(
        string text,
        UtteranceReader reader,
        PhoneSet phones,
        (int Least, int Most) words
    )
    {
        reader.Append(text);
        reader.Complete();
        List<Candidate> found = [];
        int count = 0;
        bool startsSentence = true;
        for (var utterance = new Utterance(); reader.TryRead(utterance); count += startsSentence ? 1 : 0)
        {
            if (
                startsSentence
                && utterance.Words.Length >= words.Least
                && utterance.Words.Length <= words.Most
                && Written(text, utterance) is { } sentence
            )
            {
                found.Add(
                    new Candidate(sentence, SoundKeys.Diphones(utterance, phones), SoundKeys.Syllables(utterance))
                );
            }

            startsSentence = utterance.Words[^1].Punctuation >= Punctuation.Statement;
        }

        return (found, count);
    }

    // Null unless it is plain words as they are said, with plain punctuation: no numbers, abbreviations, symbols or
    // headings.
    private static string? Written(string text, Utterance utterance)
    {
        var sentence = new StringBuilder();
        for (int index = 0; index < utterance.Words.Length; index++)
        {
            Word word = utterance.Words[index];
            int start = (int)word.Source.Start,
                end = start + word.Source.Length;
            ReadOnlySpan<char> after = text.AsSpan(
                end,
                index + 1 < utterance.Words.Length
                    ? Math.Max(0, (int)utterance.Words[index + 1].Source.Start - end)
                    : Math.Min(3, text.Length - end)
            );
            int mark = after.IndexOfAny(index + 1 < utterance.Words.Length ? ",;:" : ".!?");
            if (
                !text[start..end]
                    .Replace('’', '\'')
                    .AsSpan()
                    .Equals(utterance.Spelling(index), StringComparison.OrdinalIgnoreCase)
                || (index + 1 < utterance.Words.Length ? !PlainGap().IsMatch(after) : mark < 0)
            )
            {
                return null;
            }

            sentence
                .Append(text.AsSpan(start..end))
                .Append(mark >= 0 ? after.Slice(mark, 1) : "")
                .Append(
                    index + 1 == utterance.Words.Length ? ""
                    : after is "-" ? "-"
                    : " "
                );
        }

        return sentence.ToString();
    }

    [GeneratedRegex(@"\n[ \t]*\n|[.!?]\n(?=\P{Ll})")]
    private static partial Regex SafeCut();

    [GeneratedRegex("""\A(-|["“”„«»]?[,;:]?["“”„«»]?\s+["“”„«»]?)\z""")]
    private static partial Regex PlainGap();
}
