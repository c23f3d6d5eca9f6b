using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>What Klatt's rules ask about one phone.</summary>
internal readonly record struct KlattContext
{
    public PhoneFeatures Phone { get; init; }

    /// <summary>None at a boundary that clusters do not cross.</summary>
    public PhoneFeatures Previous { get; init; }

    /// <inheritdoc cref="Previous"/>
    public PhoneFeatures Next { get; init; }

    /// <summary>
    /// For a vowel and the sonorant after it, the consonant that closes them; None if the word ends in the vowel;
    /// otherwise null.
    /// </summary>
    public PhoneFeatures? Closer { get; init; }

    /// <summary>Below 0 in the onset, 0 for the nucleus, above 0 in the coda.</summary>
    public int FromNucleus { get; init; }

    /// <summary>The stress of its syllable, from 0 to 1.</summary>
    public float Stress { get; init; }

    public bool StartsWord { get; init; }

    public bool IsAccented { get; init; }

    public bool InFirstSyllable { get; init; }

    public bool InLastSyllable { get; init; }

    public bool InPhraseFinalSyllable { get; init; }

    public bool InClauseFinalSyllable { get; init; }
}

/// <summary>
/// Klatt's duration rules 2 to 10, with King's rule 8: length = minimum + (inherent - minimum) * the product of their
/// factors. Rule 1 inserts pauses, which <see cref="Boundaries"/> does.
/// </summary>
internal static class KlattRules
{
    private const PhoneFeatures Liquid = PhoneFeatures.Lateral | PhoneFeatures.Rhotic;

    /// <summary>By rule 7, an unstressed phone can shrink to half its minimum.</summary>
    public static float Length(in KlattContext phone, float inherent, float minimum)
    {
        float floor = phone.Stress > 0 ? minimum : minimum / 2;
        return floor
            + (
                (inherent - floor)
                * ClauseFinal(phone)
                * PhraseFinal(phone)
                * WordFinal(phone)
                * Polysyllabic(phone)
                * NonInitial(phone)
                * Unstressed(phone)
                * Accented(phone)
                * Postvocalic(phone)
                * Clustered(phone)
            );
    }

    // Rule 2: the rhyme of the last syllable of a clause is longer.
    private static float ClauseFinal(in KlattContext phone) =>
        phone is { InClauseFinalSyllable: true, FromNucleus: >= 0 } ? 1.4f : 1;

    // Rule 3: a nucleus is shorter unless it ends a phrase, where a liquid or a nasal after it is longer.
    private static float PhraseFinal(in KlattContext phone) =>
        phone switch
        {
            { InPhraseFinalSyllable: false, FromNucleus: 0 } => 0.6f,
            { InPhraseFinalSyllable: true, FromNucleus: > 0 } when Is(phone.Phone, Liquid | PhoneFeatures.Nasal) =>
                1.4f,
            _ => 1,
        };

    // Rule 4: a nucleus is shorter unless it is the last of its word.
    private static float WordFinal(in KlattContext phone) =>
        phone is { FromNucleus: 0, InLastSyllable: false } ? 0.85f : 1;

    // Rule 5: a nucleus is shorter in a word of several syllables.
    private static float Polysyllabic(in KlattContext phone) =>
        phone.FromNucleus == 0 && !(phone.InFirstSyllable && phone.InLastSyllable) ? 0.8f : 1;

    // Rule 6: a consonant is shorter unless it starts its word.
    private static float NonInitial(in KlattContext phone) =>
        phone is { FromNucleus: not 0, StartsWord: false } ? 0.85f : 1;

    // Rule 7: without stress a phone is shorter, most of all a medial nucleus, or a liquid or glide before one.
    private static float Unstressed(in KlattContext phone) =>
        phone switch
        {
            { Stress: > TiltSentence.MostSecondaryStress } => 1,
            { FromNucleus: 0, InFirstSyllable: false, InLastSyllable: false } => 0.5f,
            { FromNucleus: -1 } when Is(phone.Phone, Liquid | PhoneFeatures.Glide) => 0.1f,
            _ => 0.7f,
        };

    // Rule 8: an accented nucleus is longer, the more so the stronger its stress.
    private static float Accented(in KlattContext phone) =>
        phone is { FromNucleus: 0, IsAccented: true } ? 1 + (0.5f * phone.Stress) : 1;

    // Rule 9: what follows a vowel changes its length. The effect is weaker away from the end of a phrase.
    private static float Postvocalic(in KlattContext phone)
    {
        float factor = phone.Closer is { } closer ? FactorBefore(closer) : 1;
        return phone.InPhraseFinalSyllable ? factor : 0.7f + (0.3f * factor);
    }

    private static float FactorBefore(PhoneFeatures closer)
    {
        bool isVoiced = Is(closer, PhoneFeatures.Voiced);
        return closer switch
        {
            PhoneFeatures.None => 1.2f,
            _ when Is(closer, PhoneFeatures.Fricative) => isVoiced ? 1.6f : 1,
            _ when Is(closer, PhoneFeatures.Plosive | PhoneFeatures.Affricate) => isVoiced ? 1.2f : 0.7f,
            _ when Is(closer, PhoneFeatures.Nasal) => 0.85f,
            _ => 1,
        };
    }

    // Rule 10: consonants in a cluster are shorter. Of two vowels in a row, the first gains and the second loses.
    private static float Clustered(in KlattContext phone)
    {
        bool isVowel = Is(phone.Phone, PhoneFeatures.Vowel);
        bool IsAlike(PhoneFeatures neighbour) =>
            neighbour != PhoneFeatures.None && Is(neighbour, PhoneFeatures.Vowel) == isVowel;

        bool followsAlike = IsAlike(phone.Previous);
        bool precedesAlike = IsAlike(phone.Next);
        if (isVowel)
        {
            float asFirst = precedesAlike ? 1.2f : 1;
            float asSecond = followsAlike ? 0.7f : 1;
            return asFirst * asSecond;
        }

        return (followsAlike, precedesAlike) switch
        {
            (true, true) => 0.5f,
            (false, false) => 1,
            _ => 0.7f,
        };
    }

    private static bool Is(PhoneFeatures features, PhoneFeatures any) => (features & any) != 0;
}
