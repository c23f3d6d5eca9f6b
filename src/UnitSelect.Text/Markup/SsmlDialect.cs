using System.Text.RegularExpressions;

namespace UnitSelect.Text.Markup;

/// <summary>
/// What a percentage without a sign means. For the W3C and Amazon Polly "80%" is a share of the current value, and
/// for Azure it is a rise. Each member is the greatest percentage that is read as a rise.
/// </summary>
internal sealed partial record SsmlDialect(float Rate, float Pitch, float Range, float Volume)
{
    private const float Any = float.MaxValue;
    private const float None = -1;

    /// <summary>Only what no one would mean as a share is a rise. Polly's slowest rate is 20%.</summary>
    public static SsmlDialect Standard { get; } = new(Rate: 19.99f, Pitch: 50, Range: None, Volume: 0);

    /// <summary>A rate that the voice can follow as a share keeps that meaning.</summary>
    public static SsmlDialect Azure { get; } = new(Rate: 49.99f, Pitch: Any, Range: Any, Volume: Any);

    /// <summary>Whether the current element declares Azure's namespace or names one of its voices.</summary>
    public static bool ShowsAzure(XmlSource xml) =>
        xml.Attribute("xmlns:mstts") is not null
        || xml.Name.StartsWith("mstts:", StringComparison.Ordinal)
        || (xml.Name == "voice" && AzureVoice().IsMatch(xml.Attribute("name") ?? ""));

    // Google's voices have "Neural2" in the middle of their names.
    [GeneratedRegex(@"Neural\z|\AMicrosoft Server Speech")]
    private static partial Regex AzureVoice();
}
