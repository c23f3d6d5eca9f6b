namespace UnitSelect.Text.Phones;

/// <summary>One speech sound of a language.</summary>
internal sealed record Phone(string Name, string Ipa, PhoneFeatures Features)
{
    /// <summary>Whether it has at least one of <paramref name="features"/>.</summary>
    public bool Is(PhoneFeatures features) => (Features & features) != 0;
}
