using System.Globalization;
using UnitSelect.Indexer.Reporting;

namespace UnitSelect.Tuning.Reports;

/// <summary>A tuning run as one page that needs no other file.</summary>
internal static class HtmlReport
{
    public static string Format(TuningResult result, string voiceName, int sampleRate)
    {
        string comparisons = Html.Table(
            ["Measure", "Before", "Best found", "Change", "95% interval"],
            result.Comparisons.Select(row =>
                (string[])
                    [
                        Html.Text(row.Measure.Label),
                        Number(row.First),
                        Number(row.Second),
                        Change(row.Difference),
                        $"{Change(row.Low)} to {Change(row.High)}",
                    ]
            )
        );
        string sweep =
            result.Swept.Length == 0
                ? ""
                : Html.Table(
                    ["Settings", "Score"],
                    result.Swept.Select(row => (string[])[Html.Text(row.Settings), Number(row.Score)])
                );
        string effects = Html.Table(
            ["Weight", "Before", "Best found", "Score if halved", "Score if doubled"],
            result.Effects.Select(row =>
                (string[])
                    [
                        Html.Text(row.Key),
                        Number(row.Before),
                        Number(row.After),
                        Change(row.IfHalved),
                        Change(row.IfDoubled),
                    ]
            )
        );
        string audio = Html.Table(
            ["Recording", "Before", "Best found"],
            result.Examples.Select(row =>
                (string[])[Html.Text(row.Id), Html.Player(row.Before, sampleRate), Html.Player(row.After, sampleRate)]
            )
        );
        return Html.Page(
            $"Tuning of {voiceName}",
            $"""
            <p>{Html.Text(result.Verdict)} Lower is better in every measure.</p>
            {comparisons}
            <h2>Convergence</h2>
            <p>The score on the {result.Recordings.Tuned} recordings that were tuned on.</p>
            {ConvergencePlot.Draw(result.History)}
            {sweep}
            <h2>Each weight's effect</h2>
            <p>How that score changes when one weight moves. A weight with changes near zero matters little for this voice.</p>
            {effects}
            <h2>Listen</h2>
            <p>These recordings were not tuned on. Each is spoken without its own units.</p>
            {audio}
            """
        );
    }

    private static string Number(double value) => value.ToString("F3", CultureInfo.InvariantCulture);

    private static string Change(double value) => value.ToString("+0.000;−0.000;0.000", CultureInfo.InvariantCulture);
}
