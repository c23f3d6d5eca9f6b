namespace UnitSelect.Text.Phones;

/// <summary>One speech sound of a language.</summary>
internal sealed record Phone(string Name, string Ipa, PhoneFeatures Features)
{
    /// <summary>Whether it is a closure and a release: a plosive or an affricate.</summary>
    public bool HasClosure => Is(PhoneFeatures.Plosive | PhoneFeatures.Affricate);

    /// <summary>Vowels included.</summary>
    public bool IsSonorant =>
        Is(
            PhoneFeatures.Vowel
                | PhoneFeatures.Nasal
                | PhoneFeatures.Lateral
                | PhoneFeatures.Rhotic
                | PhoneFeatures.Glide
        );

    /// <summary>Whether it has at least one of <paramref name="features"/>.</summary>
    public bool Is(PhoneFeatures features) => (Features & features) != 0;
}
