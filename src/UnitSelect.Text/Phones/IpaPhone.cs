using UnitSelect.Files;

namespace UnitSelect.Text.Phones;

/// <summary>A phone of another program or a word list, known only by its IPA.</summary>
internal readonly record struct IpaPhone(string Ipa, Stress Stress = Stress.None)
{
    /// <summary>As a lexicon file writes it.</summary>
    public string Label => Stress == Stress.None ? Ipa : $"{Ipa}{(int)Stress}";

    public static PhoneFeatures FeaturesOf(string ipa) => IpaChart.FeaturesOf(Decompose(ipa));

    public static IpaSound[] SoundsOf(string ipa) => IpaChart.Split(Decompose(ipa));

    /// <summary>The name of the phone that sounds most like this one, with the stress if it is a vowel.</summary>
    /// <param name="phones">At least one.</param>
    public IpaPhone Nearest(IEnumerable<Phone> phones)
    {
        Phone nearest = NearestPhone.ByTranscription(Ipa, [.. phones])!;
        return new IpaPhone(nearest.Name, nearest.Is(PhoneFeatures.Vowel) ? Stress : Stress.None);
    }

    /// <summary>Parts an accent from a letter that the chart has only plain, such as ä.</summary>
    private static string Decompose(string ipa) => string.Concat(ipa.Select(Decompose));

    private static string Decompose(char letter)
    {
        bool isOnChart = IpaChart.FeaturesOf($"{letter}") != PhoneFeatures.None;
        return !isOnChart && Accents.Split(letter) is var (plain, accent) ? Decompose(plain) + accent : $"{letter}";
    }
}
