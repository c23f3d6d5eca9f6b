namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>Hirschberg's labels, from the weakest.</summary>
internal enum AccentLabel
{
    Cliticize,
    Deaccent,
    Accent,
    Emphatic,
}

/// <summary>Phones on both sides of a word boundary, in IPA so that they hold for a borrowed voice too.</summary>
internal sealed record Cluster(string[] Before, string[] After);

/// <summary>How strong each kind of boundary is, up to <see cref="Boundaries.MostProminence"/>.</summary>
/// <param name="Comma">At any mark inside a sentence.</param>
/// <param name="Breath">Where a long phrase is divided without a mark.</param>
/// <param name="Sentence">At the end of a sentence.</param>
internal readonly record struct BoundaryProminence(float Comma, float Breath, float Sentence);

/// <summary>What tilt.txt says. Not changed once <see cref="TiltDataParser"/> returns it.</summary>
internal sealed class TiltData
{
    /// <summary>The class that stands for any unlisted one.</summary>
    public const string DefaultClass = "DEFAULT";

    /// <summary>The names of the modalities, in their order.</summary>
    public static string[] Modalities => ["statement", "yn-question", "wh-question"];

    /// <summary>The label of a word that is not in focus, by the name of its class.</summary>
    public Dictionary<string, AccentLabel> Classes { get; } = [];

    /// <summary>The label of a word that is not in focus, by its spelling.</summary>
    public Dictionary<string, AccentLabel> Words { get; } = [];

    public Dictionary<(Modality, WordRole), AccentRule> Rules { get; } = [];

    /// <summary>Clusters that are said apart, with the first word's plosive released.</summary>
    public List<Cluster> Released { get; } = [];

    /// <summary>The phones of the pack for a symbol of marked-up input.</summary>
    public Dictionary<string, byte[]> Sampa { get; } = [];

    public Baseline Baseline { get; set; } =
        new(Start: -0.1f, End: -0.4f, MostReset: 0.3f, ResetFading: 0.5f, LeastScale: 0.7f);

    /// <summary>The prominence of boundaries that no markup gives one.</summary>
    public BoundaryProminence Prominence { get; set; } = new(Comma: 3, Breath: 4, Sentence: 9);
}
