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
        Utterance = utterance;
        Phones = phones;
        Pauses = Boundaries.Pauses(utterance, data);
        int[] words = [.. Enumerable.Range(0, utterance.Words.Length)];
        Phrases = Phrase.EndingAt(Array.FindAll(words, EndsPhrase));
        Labels = Array.ConvertAll(words, word => LabelOf(word, data));
        Stresses = [.. words.SelectMany(StressesOf)];
        IsSaidApart = Array.ConvertAll(words, word =>
            !IsLast(word) && data.Released.Exists(cluster => LiesAcrossEnd(cluster, word))
        );
    }

    public Utterance Utterance { get; }

    /// <summary>The phones of the voice.</summary>
    public PhoneSet Phones { get; }

    /// <summary>The milliseconds after each word.</summary>
    public float[] Pauses { get; }

    /// <summary>The phrases into which those pauses divide it.</summary>
    public Phrase[] Phrases { get; }

    /// <summary>By word, how strongly it is accented.</summary>
    public AccentLabel[] Labels { get; }

    /// <summary>By syllable, its stress from 0 to 1.</summary>
    public float[] Stresses { get; }

    /// <summary>By word, whether it ends in a cluster that is kept apart from the next word.</summary>
    public bool[] IsSaidApart { get; }

    public Phone PhoneAt(int index) => Phones[Utterance.Phones[index]];

    public IEnumerable<int> SyllablesOf(int word) => Utterance.Words[word].SyllableIndices();

    /// <summary>The first of its most stressed syllables.</summary>
    public int MainSyllable(int word) => SyllablesOf(word).MaxBy(syllable => Stresses[syllable]);

    public bool EndsPhrase(int word) => Pauses[word] > 0 || IsLast(word);

    /// <summary>The weakest boundary, as after a noun phrase, ends a phrase but no clause.</summary>
    public bool EndsClause(int word) => Pauses[word] > Boundaries.MillisecondsPerStep || IsLast(word);

    private bool IsLast(int word) => word == Pauses.Length - 1;

    private AccentLabel LabelOf(int word, TiltData data)
    {
        WordCue cue = Utterance.Delivery?.Words[word] ?? default;
        if (cue.IsFocus)
        {
            return AccentLabel.Emphatic;
        }

        // Before a pause a clitic has nothing to lean on.
        AccentLabel label = ListedLabel(word, cue.Class, data);
        return label == AccentLabel.Cliticize && EndsPhrase(word) ? AccentLabel.Deaccent : label;
    }

    /// <summary>A class from markup decides first, then the word's spelling, and then its own class.</summary>
    private AccentLabel ListedLabel(int word, string? markedClass, TiltData data)
    {
        if (markedClass is null && data.Words.TryGetValue(Utterance.Spelling(word).ToString(), out AccentLabel label))
        {
            return label;
        }

        string wordClass = markedClass ?? Utterance.Words[word].Class.ToString().ToLowerInvariant();
        return data.Classes.GetValueOrDefault(wordClass, data.Classes[TiltData.DefaultClass]);
    }

    private IEnumerable<float> StressesOf(int word) =>
        Utterance.Delivery?.Words[word].Stresses ?? SyllablesOf(word).Select(syllable => StressOf(syllable, word));

    /// <summary>A lexicon stresses each word as if it stood alone, which is too much for an unaccented one.</summary>
    private float StressOf(int syllable, int word) =>
        (Utterance.Syllables[syllable].Stress, Labels[word]) switch
        {
            (_, AccentLabel.Emphatic) when Utterance.Words[word].SyllableCount == 1 => 1,
            (Stress.None, _) or (_, AccentLabel.Cliticize) => 0,
            (Stress.Secondary, _) or (_, AccentLabel.Deaccent) => SecondaryStress,
            _ => 1,
        };

    /// <summary>Whether the word ends in the first side of the cluster, and the next starts with the second.</summary>
    private bool LiesAcrossEnd(Cluster cluster, int word)
    {
        ReadOnlySpan<byte> before = Utterance.WordPhones(word);
        ReadOnlySpan<byte> after = Utterance.WordPhones(word + 1);
        return before.Length >= cluster.Before.Length
            && after.Length >= cluster.After.Length
            && HaveIpa(before[^cluster.Before.Length..], cluster.Before)
            && HaveIpa(after[..cluster.After.Length], cluster.After);
    }

    private bool HaveIpa(ReadOnlySpan<byte> ids, string[] ipa) =>
        ids.ToArray().Select(id => Phones[id].Ipa).SequenceEqual(ipa);
}
