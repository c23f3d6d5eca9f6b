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
        AlignedPhone[] speech = [.. phones.Where(phone => phone.Phone != PhoneSet.Pause)];
        List<AlignedPhone> tidy = [Pause(0, speech[0].Start), speech[0]];
        foreach (AlignedPhone phone in speech.Skip(1))
        {
            AlignedPhone previous = tidy[^1];
            if (phone.Start - previous.End >= ShortestPause && phone.Word != previous.Word)
            {
                tidy.AddRange(Pause(previous.End, phone.Start), phone);
                continue;
            }

            // A short silence before a plosive is part of its closure. Any other is shared by both neighbours.
            double boundary = phoneSet[phone.Phone].HasClosure ? previous.End : (previous.End + phone.Start) / 2;
            tidy[^1] = previous with { End = boundary };
            tidy.Add(phone with { Start = boundary });
        }

        double speechEnd = tidy[^1].End;
        return new LabelledRecording(audio, words, [.. tidy, Pause(speechEnd, Math.Max(speechEnd, audio.Seconds))]);
    }

    /// <summary>Its sentences, phrased by the pauses that the speaker made.</summary>
    public List<Utterance> Utterances(Syllabifier addSyllables)
    {
        List<Utterance> utterances = [new Utterance()];
        int at = 1;
        while (at < Phones.Length - 1)
        {
            Utterance utterance = utterances[^1];
            ScriptWord word = Words[Phones[at].Word];
            addSyllables(utterance, word.Segments);
            utterance.EndWord(word.Spelling, word.Class, word.Punctuation, default);
            at += word.Segments.Length;
            if (Phones[at].Phone != PhoneSet.Pause)
            {
                continue;
            }

            utterance.EndPhrase();
            at++;
            if (word.EndsSentence && at < Phones.Length)
            {
                utterances.Add(new Utterance());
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
                // The pause before each phrase keeps the default context.
                at++;
                for (int word = phrase.FirstWord; word < phrase.FirstWord + phrase.WordCount; word++)
                {
                    at += ContextBuilder.DescribeWord(utterance, phrase, word, contexts.AsSpan(at));
                }
            }
        }

        return contexts;
    }

    private static AlignedPhone Pause(double start, double end) =>
        new(PhoneSet.Pause, AlignedPhone.NoWord, start, Middle: (start + end) / 2, end, Score: 0);
}
