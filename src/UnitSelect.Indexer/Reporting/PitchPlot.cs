using System.Globalization;

namespace UnitSelect.Indexer.Reporting;

/// <summary>
/// The pitch histogram as inline SVG. Positions across are percentages, so its labels keep their size at any width.
/// </summary>
internal static class PitchPlot
{
    private const int Height = 140;
    private const int MostLabels = 7;

    public static string Draw(PitchSpread pitch)
    {
        PitchBin[] bins = pitch.Histogram;
        double width = 100.0 / bins.Length,
            tallest = bins.Max(bin => bin.Share);
        int stride = (bins.Length + MostLabels - 1) / MostLabels;
        string Bar(PitchBin bin, int i) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"""
                <rect x="{i * width:F2}%" y="{Height * (1 - (bin.Share / tallest)):F1}" width="{0.9
                    * width:F2}%" height="{Height * bin.Share / tallest:F1}" fill="{(
                    bin.To > pitch.Low && bin.From <= pitch.High ? "#2a7fd4" : "#999"
                )}"><title>{bin.From:F0}–{bin.To:F0} Hz: {100 * bin.Share:F1}%</title></rect>
                """
            );
        string Label(PitchBin bin, int i) =>
            i % stride != 0 || i * width > 92
                ? ""
                : string.Create(
                    CultureInfo.InvariantCulture,
                    $"""
                    <line x1="{i * width:F2}%" x2="{i * width:F2}%" y1="{Height}" y2="{Height
                        + 6}" stroke="gray"/><text x="{i * width:F2}%" y="{Height + 20}">{bin.From:F0}{(
                        i == 0 ? " Hz" : ""
                    )}</text>
                    """
                );
        return $"""
            <svg width="100%" height="{Height
                + 26}" role="img" aria-label="Share of voiced time at each pitch" font-size="13" fill="currentColor">
            {string.Join('\n', bins.Select(Bar))}
            <line x2="100%" y1="{Height}" y2="{Height}" stroke="gray"/>
            {string.Concat(bins.Select(Label))}
            </svg>
            """;
    }
}
