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

    /// <summary>Of its syllable, from 0 to 1.</summary>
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

    // Rule 2.
    private static float ClauseFinal(in KlattContext phone) =>
        phone is { InClauseFinalSyllable: true, FromNucleus: >= 0 } ? 1.4f : 1;

    // Rule 3.
    private static float PhraseFinal(in KlattContext phone) =>
        phone switch
        {
            { InPhraseFinalSyllable: false, FromNucleus: 0 } => 0.6f,
            { InPhraseFinalSyllable: true, FromNucleus: > 0 } when Is(phone.Phone, Liquid | PhoneFeatures.Nasal) =>
                1.4f,
            _ => 1,
        };

    // Rule 4.
    private static float WordFinal(in KlattContext phone) =>
        phone is { FromNucleus: 0, InLastSyllable: false } ? 0.85f : 1;

    // Rule 5.
    private static float Polysyllabic(in KlattContext phone) =>
        phone.FromNucleus == 0 && !(phone.InFirstSyllable && phone.InLastSyllable) ? 0.8f : 1;

    // Rule 6.
    private static float NonInitial(in KlattContext phone) =>
        phone is { FromNucleus: not 0, StartsWord: false } ? 0.85f : 1;

    // Rule 7.
    private static float Unstressed(in KlattContext phone) =>
        phone switch
        {
            { Stress: > TiltSentence.MostSecondaryStress } => 1,
            { FromNucleus: 0, InFirstSyllable: false, InLastSyllable: false } => 0.5f,
            { FromNucleus: -1 } when Is(phone.Phone, Liquid | PhoneFeatures.Glide) => 0.1f,
            _ => 0.7f,
        };

    // Rule 8.
    private static float Accented(in KlattContext phone) =>
        phone is { FromNucleus: 0, IsAccented: true } ? 1 + (0.5f * phone.Stress) : 1;

    // Rule 9, which is weaker away from the end of a phrase.
    private static float Postvocalic(in KlattContext phone)
    {
        float factor = phone.Closer switch
        {
            PhoneFeatures.None => 1.2f,
            { } closer when Is(closer, PhoneFeatures.Fricative) => Is(closer, PhoneFeatures.Voiced) ? 1.6f : 1,
            { } closer when Is(closer, PhoneFeatures.Plosive | PhoneFeatures.Affricate) => Is(
                closer,
                PhoneFeatures.Voiced
            )
                ? 1.2f
                : 0.7f,
            { } closer when Is(closer, PhoneFeatures.Nasal) => 0.85f,
            _ => 1,
        };
        return phone.InPhraseFinalSyllable ? factor : 0.7f + (0.3f * factor);
    }

    // Rule 10.
    private static float Clustered(in KlattContext phone)
    {
        bool isVowel = Is(phone.Phone, PhoneFeatures.Vowel);
        bool IsAlike(PhoneFeatures neighbour) =>
            neighbour != PhoneFeatures.None && Is(neighbour, PhoneFeatures.Vowel) == isVowel;
        (bool follows, bool precedes) = (IsAlike(phone.Previous), IsAlike(phone.Next));
        return isVowel ? (precedes ? 1.2f : 1) * (follows ? 0.7f : 1)
            : follows && precedes ? 0.5f
            : follows || precedes ? 0.7f
            : 1;
    }

    private static bool Is(PhoneFeatures features, PhoneFeatures any) => (features & any) != 0;
}
