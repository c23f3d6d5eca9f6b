using UnitSelect.Files;

namespace UnitSelect.Text.Phones;

/// <summary>A phone of another program or a word list, known only by its IPA.</summary>
internal readonly record struct IpaPhone(string Ipa, Stress Stress = Stress.None)
{
    private const float DiacriticCost = 0.1f;
    private const float ExtraSoundCost = 0.5f;

    /// <summary>As a lexicon file writes it.</summary>
    public string Label => Stress == Stress.None ? Ipa : $"{Ipa}{(int)Stress}";

    /// <summary>Takes accents off the letters that the chart has only plain, such as ä.</summary>
    public static string Decompose(string ipa) =>
        string.Concat(
            ipa.Select(letter =>
                IpaChart.FeaturesOf($"{letter}") == PhoneFeatures.None && Accents.Split(letter) is var (plain, mark)
                    ? Decompose($"{plain}") + mark
                    : $"{letter}"
            )
        );

    public static PhoneFeatures FeaturesOf(string ipa) => IpaChart.FeaturesOf(Decompose(ipa));

    /// <summary>
    /// The phone that sounds most like this one, the first of equals, with the stress if it is a vowel.
    /// </summary>
    public IpaPhone Nearest(IEnumerable<Phone> phones)
    {
        string ipa = Ipa;
        IpaSound[] sounds = IpaChart.Split(Decompose(ipa));
        Phone nearest = phones.FirstOrDefault(phone => phone.Name == ipa)
            ?? phones.MinBy(phone => Distance(sounds, IpaChart.Split(Decompose(phone.Ipa))))!;
        return new IpaPhone(nearest.Name, nearest.Is(PhoneFeatures.Vowel) ? Stress : Stress.None);
    }

    // The last sound of the shorter phone stands against the rest of the longer.
    private static float Distance(IpaSound[] first, IpaSound[] second) =>
        first.Length == 0 || second.Length == 0
            ? float.MaxValue
            : (ExtraSoundCost * Math.Abs(first.Length - second.Length))
                + Enumerable
                    .Range(0, Math.Max(first.Length, second.Length))
                    .Average(at =>
                    {
                        IpaSound one = first[Math.Min(at, first.Length - 1)],
                            other = second[Math.Min(at, second.Length - 1)];
                        return one.DistanceTo(other) + (one.Text == other.Text ? 0 : DiacriticCost);
                    });
}
