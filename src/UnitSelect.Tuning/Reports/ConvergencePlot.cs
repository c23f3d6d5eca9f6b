using System.Globalization;
using UnitSelect.Tuning.Search;

namespace UnitSelect.Tuning.Reports;

/// <summary>The score against the trials, as inline SVG.</summary>
internal static class ConvergencePlot
{
    private const int Left = 60;
    private const int Top = 10;
    private const int Width = 620;
    private const int Height = 220;

    public static string Draw(Milestone[] history)
    {
        double low = history.Min(point => point.Score),
            high = Math.Max(low + 1e-3, history.Max(point => point.Score));
        int trials = Math.Max(1, history[^1].Trials);
        IEnumerable<string> points = history.Select(point =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"{Left + ((double)Width * point.Trials / trials):F1},{Top + (Height * (high - point.Score) / (high - low)):F1}"
            )
        );
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            <svg viewBox="0 0 {Left + Width + 20} {Top
                + Height
                + 30}" role="img" aria-label="Score against trials" font-size="13" fill="currentColor">
            <path d="M{Left} {Top}v{Height}h{Width}" fill="none" stroke="gray"/>
            <polyline points="{string.Join(' ', points)}" fill="none" stroke="#2a7fd4" stroke-width="2"/>
            <text x="{Left - 6}" y="{Top + 9}" text-anchor="end">{high:F3}</text>
            <text x="{Left - 6}" y="{Top + Height}" text-anchor="end">{low:F3}</text>
            <text x="{Left}" y="{Top + Height + 20}">0</text>
            <text x="{Left + Width}" y="{Top + Height + 20}" text-anchor="end">{trials} trials</text>
            </svg>
            """
        );
    }
}
