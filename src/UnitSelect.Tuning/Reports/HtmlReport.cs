using System.Globalization;
using UnitSelect.Indexer.Reporting;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tuning.Reports;

/// <summary>A tuning run as one page that needs no other file.</summary>
internal static class HtmlReport
{
    private const string EffectsNote =
        "How that score changes when one weight moves. A weight with changes near zero matters little for this voice.";

    public static string Format(TuningResult result, string voiceName, int sampleRate) =>
        Html.Page(
            $"Tuning of {voiceName}",
            $"""
            <p>{Html.Text(result.Verdict)} Lower is better in every measure.</p>
            {ComparisonTable(result)}
            <h2>Convergence</h2>
            <p>The score on the {result.Recordings.Tuned} recordings that were tuned on.</p>
            {ConvergencePlot.Draw(result.History)}
            {SweepTable(result)}
            <h2>Each weight's effect</h2>
            <p>{EffectsNote}</p>
            {EffectTable(result)}
            <h2>Listen</h2>
            <p>These recordings were not tuned on. Each is spoken without its own units.</p>
            {AudioTable(result, sampleRate)}
            """
        );

    private static string ComparisonTable(TuningResult result)
    {
        static string[] Cells(Comparison row) =>
            [
                Html.Text(row.Measure.Label),
                Number(row.First),
                Number(row.Second),
                Change(row.Difference),
                $"{Change(row.Low)} to {Change(row.High)}",
            ];

        string[] headings = ["Measure", "Before", "Best found", "Change", "95% interval"];
        return Html.Table(headings, result.Comparisons.Select(Cells));
    }

    private static string SweepTable(TuningResult result)
    {
        IEnumerable<string[]> rows = result.Swept.Select(row => new[] { Html.Text(row.Settings), Number(row.Score) });
        return result.Swept.Length == 0 ? "" : Html.Table(["Settings", "Score"], rows);
    }

    private static string EffectTable(TuningResult result)
    {
        static string[] Cells(WeightEffect row) =>
            [Html.Text(row.Key), Number(row.Before), Number(row.After), Change(row.IfHalved), Change(row.IfDoubled)];

        string[] headings = ["Weight", "Before", "Best found", "Score if halved", "Score if doubled"];
        return Html.Table(headings, result.Effects.Select(Cells));
    }

    private static string AudioTable(TuningResult result, int sampleRate)
    {
        string[] Cells(AudioExample row) =>
            [Html.Text(row.Id), Html.Player(row.Before, sampleRate), Html.Player(row.After, sampleRate)];

        return Html.Table(["Recording", "Before", "Best found"], result.Examples.Select(Cells));
    }

    private static string Number(double value) => value.ToString("F3", CultureInfo.InvariantCulture);

    private static string Change(double value) => value.ToString("+0.000;−0.000;0.000", CultureInfo.InvariantCulture);
}
