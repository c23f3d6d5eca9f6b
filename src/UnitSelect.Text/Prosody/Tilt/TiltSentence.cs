using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>
/// An utterance with what the steps of <see cref="TiltProsody"/> need to know of its words and syllables.
/// </summary>
internal sealed class TiltSentence
{
    /// <summary>A syllable above this is stressed; one at or below it, but above 0, has secondary stress.</summary>
    public const float MostSecondaryStress = 0.5f;

    private const float SecondaryStress = 0.4f;

    public TiltSentence(Utterance utterance, PhoneSet phones, TiltData data)
    {
        (Utterance, Phones, Pauses) = (utterance, phones, Boundaries.Pauses(utterance, data));
        int[] words = [.. Enumerable.Range(0, utterance.Words.Length)];
        Phrases = Phrase.EndingAt(Array.FindAll(words, EndsPhrase));
        Labels = Array.ConvertAll(words, word => LabelOf(word, data));
        Stresses = [.. words.SelectMany(StressesOf)];
        IsSaidApart = Array.ConvertAll(words, word =>
            word < words.Length - 1 && data.Released.Exists(cluster => Spans(cluster, word))
        );
    }

    public Utterance Utterance { get; }

    /// <summary>The voice's.</summary>
    public PhoneSet Phones { get; }

    /// <summary>After each word, in milliseconds.</summary>
    public float[] Pauses { get; }

    /// <summary>As those pauses divide it.</summary>
    public Phrase[] Phrases { get; }

    /// <summary>By word.</summary>
    public AccentLabel[] Labels { get; }

    /// <summary>By syllable, from 0 to 1.</summary>
    public float[] Stresses { get; }

    /// <summary>By word, whether it ends in a cluster that is kept apart from the next word.</summary>
    public bool[] IsSaidApart { get; }

    public Phone PhoneAt(int index) => Phones[Utterance.Phones[index]];

    public IEnumerable<int> SyllablesOf(int word) =>
        Enumerable.Range(Utterance.Words[word].FirstSyllable, Utterance.Words[word].SyllableCount);

    /// <summary>The first of its most stressed syllables.</summary>
    public int MainSyllable(int word) => SyllablesOf(word).MaxBy(syllable => Stresses[syllable]);

    public bool EndsPhrase(int word) => Pauses[word] > 0 || word == Pauses.Length - 1;

    /// <summary>The weakest boundary, as after a noun phrase, ends a phrase but no clause.</summary>
    public bool EndsClause(int word) => Pauses[word] > Boundaries.MillisecondsPerStep || word == Pauses.Length - 1;

    private AccentLabel LabelOf(int word, TiltData data)
    {
        WordCue cue = Utterance.Delivery?.Words[word] ?? default;
        if (
            cue.Class is not null
            || !data.Words.TryGetValue(Utterance.Spelling(word).ToString(), out AccentLabel label)
        )
        {
            label = data.Classes.GetValueOrDefault(
                cue.Class ?? Utterance.Words[word].Class.ToString().ToLowerInvariant(),
                data.Classes[TiltData.DefaultClass]
            );
        }

        // Before a pause a clitic has nothing to lean on.
        return cue.IsFocus ? AccentLabel.Emphatic
            : label == AccentLabel.Cliticize && EndsPhrase(word) ? AccentLabel.Deaccent
            : label;
    }

    // A lexicon stresses each word as if it stood alone, which is too much for one without an accent.
    private IEnumerable<float> StressesOf(int word) =>
        Utterance.Delivery?.Words[word].Stresses
        ?? SyllablesOf(word)
            .Select(syllable =>
                (Utterance.Syllables[syllable].Stress, Labels[word]) switch
                {
                    (_, AccentLabel.Emphatic) when Utterance.Words[word].SyllableCount == 1 => 1,
                    (Stress.None, _) or (_, AccentLabel.Cliticize) => 0,
                    (Stress.Secondary, _) or (_, AccentLabel.Deaccent) => SecondaryStress,
                    _ => 1,
                }
            );

    private bool Spans(Cluster cluster, int word)
    {
        ((int start, int edge), int end) = (Utterance.PhonesOf(word), Utterance.PhonesOf(word + 1).End);
        return edge - cluster.Before.Length >= start
            && edge + cluster.After.Length <= end
            && cluster
                .Before.Concat(cluster.After)
                .Index()
                .All(each => PhoneAt(edge - cluster.Before.Length + each.Index).Ipa == each.Item);
    }
}
