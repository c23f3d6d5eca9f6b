using System.Globalization;
using UnitSelect.Tuning.Search;

namespace UnitSelect.Tuning.Reports;

/// <summary>The score against the trials, as inline SVG.</summary>
internal static class ConvergencePlot
{
    // The plotting area, in pixels.
    private const int Left = 60;
    private const int Top = 10;
    private const int Width = 620;
    private const int Height = 220;
    private const int Right = Left + Width;
    private const int Bottom = Top + Height;

    // The whole picture, and the places of the labels around the area.
    private const int PictureWidth = Right + 20;
    private const int PictureHeight = Bottom + 30;
    private const int ScoreLabelsRight = Left - 6;
    private const int TopLabelBaseline = Top + 9;
    private const int TrialLabelsBaseline = Bottom + 20;

    // A flat history still needs a scale.
    private const double LeastScoreRange = 1e-3;

    public static string Draw(Milestone[] history)
    {
        double low = history.Min(point => point.Score);
        double high = Math.Max(low + LeastScoreRange, history.Max(point => point.Score));
        int trials = Math.Max(1, history[^1].Trials);
        string Coordinates(Milestone point)
        {
            double x = Left + ((double)Width * point.Trials / trials);
            double y = Top + (Height * (high - point.Score) / (high - low));
            return string.Create(CultureInfo.InvariantCulture, $"{x:F1},{y:F1}");
        }

        string box = string.Create(CultureInfo.InvariantCulture, $"0 0 {PictureWidth} {PictureHeight}");
        string points = string.Join(' ', history.Select(Coordinates));
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            <svg viewBox="{box}" role="img" aria-label="Score against trials" font-size="13" fill="currentColor">
            <path d="M{Left} {Top}v{Height}h{Width}" fill="none" stroke="gray"/>
            <polyline points="{points}" fill="none" stroke="#2a7fd4" stroke-width="2"/>
            <text x="{ScoreLabelsRight}" y="{TopLabelBaseline}" text-anchor="end">{high:F3}</text>
            <text x="{ScoreLabelsRight}" y="{Bottom}" text-anchor="end">{low:F3}</text>
            <text x="{Left}" y="{TrialLabelsBaseline}">0</text>
            <text x="{Right}" y="{TrialLabelsBaseline}" text-anchor="end">{trials} trials</text>
            </svg>
            """
        );
    }
}
