using static System.FormattableString;

namespace UnitSelect.Indexer.Reporting;

/// <summary>
/// The pitch histogram as inline SVG. Positions across are percentages, so its labels keep their size at any width.
/// </summary>
internal static class PitchPlot
{
    // In pixels from the top.
    private const int Axis = 140;
    private const int TickEnd = Axis + 6;
    private const int Baseline = Axis + 20;
    private const int Height = Axis + 26;

    private const int MostLabels = 7;
    private const double BarShare = 0.9;

    // In percent. A label further right would run off the edge.
    private const double LastLabel = 92;

    public static string Draw(PitchSpread pitch)
    {
        PitchBin[] bins = pitch.Histogram;
        double width = 100.0 / bins.Length;
        double tallest = bins.Max(bin => bin.Share);
        string Bar(PitchBin bin, int i)
        {
            double height = Axis * bin.Share / tallest;
            string colour = bin.To > pitch.Low && bin.From <= pitch.High ? "#2a7fd4" : "#999";
            string place = Invariant($"x=\"{i * width:F2}%\" y=\"{Axis - height:F1}\"");
            string size = Invariant($"width=\"{BarShare * width:F2}%\" height=\"{height:F1}\"");
            string title = Invariant($"{bin.From:F0}–{bin.To:F0} Hz: {100 * bin.Share:F1}%");
            return $"<rect {place} {size} fill=\"{colour}\"><title>{title}</title></rect>";
        }

        int stride = (bins.Length + MostLabels - 1) / MostLabels;
        IEnumerable<string> labels = Enumerable
            .Range(0, bins.Length)
            .Where(i => i % stride == 0 && i * width <= LastLabel)
            .Select(i => Label(i * width, bins[i].From, unit: i == 0 ? " Hz" : ""));
        return $"""
            <svg width="100%" height="{Height}" role="img" aria-label="Share of voiced time at each pitch"
              font-size="13" fill="currentColor">
            {string.Join('\n', bins.Select(Bar))}
            <line x2="100%" y1="{Axis}" y2="{Axis}" stroke="gray"/>
            {string.Concat(labels)}
            </svg>
            """;
    }

    private static string Label(double percent, double hertz, string unit)
    {
        string x = Invariant($"{percent:F2}%");
        string tick = $"<line x1=\"{x}\" x2=\"{x}\" y1=\"{Axis}\" y2=\"{TickEnd}\" stroke=\"gray\"/>";
        return Invariant($"{tick}<text x=\"{x}\" y=\"{Baseline}\">{hertz:F0}{unit}</text>");
    }
}
