using UnitSelect.Engine.Contexts;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Takes;

/// <summary>A recording with what was really said in it, and when.</summary>
/// <param name="Audio">The recording.</param>
/// <param name="Words">With the segments that were said.</param>
/// <param name="Phones">
/// The words' segments, with a pause first, last and between phrases. The outer pauses may have no length.
/// </param>
internal sealed record LabelledRecording(LoadedRecording Audio, ScriptWord[] Words, AlignedPhone[] Phones)
{
    /// <summary>
    /// In seconds. Anything shorter is a closure or a glottal stop, which listeners do not hear as a break.
    /// </summary>
    public const double ShortestPause = 0.06;

    public delegate void Syllabifier(Utterance utterance, ReadOnlySpan<Segment> word);

    /// <summary>Whether its phones have the aligner's scores, which those from a label file lack.</summary>
    public bool IsScored { get; init; }

    /// <summary>
    /// Merges runs of pauses, gives short ones to their neighbours and adds the outer ones. At least one phone is
    /// speech.
    /// </summary>
    public static LabelledRecording Create(
        LoadedRecording audio,
        ScriptWord[] words,
        IEnumerable<AlignedPhone> phones,
        PhoneSet phoneSet
    )
    {
        static AlignedPhone Pause(double start, double end) =>
            new(PhoneSet.Pause, -1, start, (start + end) / 2, end, 0);
        List<AlignedPhone> tidy = [];
        foreach (AlignedPhone phone in phones.Where(phone => phone.Phone != PhoneSet.Pause))
        {
            if (tidy.Count == 0 || (phone.Start - tidy[^1].End >= ShortestPause && phone.Word != tidy[^1].Word))
            {
                tidy.AddRange(Pause(tidy.Count == 0 ? 0 : tidy[^1].End, phone.Start), phone);
                continue;
            }

            double boundary = phoneSet[phone.Phone].HasClosure ? tidy[^1].End : (tidy[^1].End + phone.Start) / 2;
            tidy[^1] = tidy[^1] with { End = boundary };
            tidy.Add(phone with { Start = boundary });
        }

        return new LabelledRecording(
            audio,
            words,
            [.. tidy, Pause(tidy[^1].End, Math.Max(tidy[^1].End, audio.Seconds))]
        );
    }

    /// <summary>Its sentences, phrased by the pauses that the speaker made.</summary>
    public List<Utterance> Utterances(Syllabifier addSyllables)
    {
        List<Utterance> utterances = [new Utterance()];
        for (int at = 1; at < Phones.Length - 1; )
        {
            ScriptWord word = Words[Phones[at].Word];
            addSyllables(utterances[^1], word.Segments);
            utterances[^1].EndWord(word.Spelling, word.Class, word.Punctuation, default);
            at += word.Segments.Length;
            if (Phones[at].Phone == PhoneSet.Pause)
            {
                utterances[^1].EndPhrase();
                if (++at < Phones.Length && word.Punctuation >= Punctuation.Statement)
                {
                    utterances.Add(new Utterance());
                }
            }
        }

        return utterances;
    }

    /// <summary>One for each of <see cref="Phones"/>.</summary>
    public PhoneContext[] Contexts(Syllabifier addSyllables)
    {
        var contexts = new PhoneContext[Phones.Length];
        int at = 0;
        foreach (Utterance utterance in Utterances(addSyllables))
        {
            foreach (Phrase phrase in utterance.Phrases)
            {
                at++;
                for (int word = phrase.FirstWord; word < phrase.FirstWord + phrase.WordCount; word++)
                {
                    at += ContextBuilder.DescribeWord(utterance, phrase, word, contexts.AsSpan(at));
                }
            }
        }

        return contexts;
    }
}
