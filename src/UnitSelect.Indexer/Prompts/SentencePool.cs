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
        string[] parts = [.. texts.SelectMany(Parts)];
        SentencePool[] pools = monitor.Map("Reading sentences", parts, part =>
            ReadPart(part, new UtteranceReader(pack, detail), pack.Phones, words)
        );
        Candidate[] found = [.. pools.SelectMany(pool => pool.Candidates).DistinctBy(candidate => candidate.Text)];

        // If most sentences start with a capital, one that does not is only the rest of a sentence.
        Candidate[] capitalised = Array.FindAll(found, candidate => !char.IsLower(candidate.Text[0]));
        Candidate[] whole = 2 * capitalised.Length > found.Length ? capitalised : found;
        return new SentencePool(whole, pools.Sum(pool => pool.SentenceCount));
    }

    /// <summary>Cuts a text for the threads, between paragraphs or after a line that ends a sentence.</summary>
    private static IEnumerable<string> Parts(string text)
    {
        int start = 0;
        while (start < text.Length)
        {
            Match cut = SafeCut().Match(text, Math.Min(text.Length, start + CharactersPerTask));
            int end = cut.Success ? cut.Index + cut.Length : text.Length;
            yield return text[start..end];
            start = end;
        }
    }

    private static SentencePool ReadPart(
        string text,
        UtteranceReader reader,
        PhoneSet phones,
        (int Least, int Most) words
    )
    {
        reader.Append(text);
        reader.Complete();
        List<Candidate> found = [];
        int sentenceCount = 0;

        // The reader gives a very long sentence as several utterances.
        bool startsSentence = true;
        var utterance = new Utterance();
        while (reader.TryRead(utterance))
        {
            bool hasRightLength = utterance.Words.Length >= words.Least && utterance.Words.Length <= words.Most;
            if (startsSentence && hasRightLength && PlainSentence.From(text, utterance) is { } sentence)
            {
                ulong[] diphones = SoundKeys.Diphones(utterance, phones);
                found.Add(new Candidate(sentence, diphones, SoundKeys.Syllables(utterance)));
            }

            startsSentence = utterance.Words[^1].Punctuation >= Punctuation.Statement;
            if (startsSentence)
            {
                sentenceCount++;
            }
        }

        return new SentencePool([.. found], sentenceCount);
    }

    [GeneratedRegex(@"\n[ \t]*\n|[.!?]\n(?=\P{Ll})")]
    private static partial Regex SafeCut();
}
