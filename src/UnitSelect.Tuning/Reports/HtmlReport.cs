using System.Globalization;
using System.Net;

namespace UnitSelect.Tuning.Reports;

/// <summary>A tuning run as one page that needs no other file.</summary>
internal static class HtmlReport
{
    public static string Format(TuningResult result, string voiceName, int sampleRate)
    {
        string comparisons = Table(["Measure", "Before", "Best found", "Change", "95% interval"], result.Comparisons.Select(row => (string[])
            [Text(row.Measure.Label), Number(row.First), Number(row.Second), Change(row.Difference), $"{Change(row.Low)} to {Change(row.High)}"]));
        string sweep = result.Swept.Length == 0 ? "" : Table(["Settings", "Score"], result.Swept.Select(row => (string[])[Text(row.Settings), Number(row.Score)]));
        string effects = Table(["Weight", "Before", "Best found", "Score if halved", "Score if doubled"], result.Effects.Select(row => (string[])
            [Text(row.Key), Number(row.Before), Number(row.After), Change(row.IfHalved), Change(row.IfDoubled)]));
        string audio = Table(["Recording", "Before", "Best found"], result.Examples.Select(row => (string[])[Text(row.Id), Player(row.Before, sampleRate), Player(row.After, sampleRate)]));
        return $$"""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Tuning of {{Text(voiceName)}}</title>
            <style>
            :root { color-scheme: light dark; }
            body { font: 16px/1.5 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; }
            table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
            th, td { padding: .25rem .5rem; border-bottom: 1px solid #8884; text-align: right; }
            th:first-child, td:first-child { text-align: left; }
            </style>
            <h1>Tuning of {{Text(voiceName)}}</h1>
            <p>{{Text(result.Verdict)}} Lower is better in every measure.</p>
            {{comparisons}}
            <h2>Convergence</h2>
            <p>The score on the {{result.Recordings.Tuned}} recordings that were tuned on.</p>
            {{ConvergencePlot.Draw(result.History)}}
            {{sweep}}
            <h2>Each weight's effect</h2>
            <p>How that score changes when one weight moves. A weight with changes near zero matters little for this voice.</p>
            {{effects}}
            <h2>Listen</h2>
            <p>These recordings were not tuned on. Each is spoken without its own units.</p>
            {{audio}}
            </html>

            """;
    }

    private static string Text(string text) => WebUtility.HtmlEncode(text);

    private static string Number(double value) => value.ToString("F3", CultureInfo.InvariantCulture);

    private static string Change(double value) => value.ToString("+0.000;−0.000;0.000", CultureInfo.InvariantCulture);

    // The cells are already HTML.
    private static string Table(string[] headings, IEnumerable<string[]> rows) =>
        $"<table>\n<tr><th>{string.Join("<th>", headings)}\n{string.Concat(rows.Select(row => $"<tr><td>{string.Join("<td>", row)}\n"))}</table>";

    private static string Player(short[] samples, int sampleRate)
    {
        var wav = new MemoryStream();
        var writer = AudioWriter.Wav(wav, sampleRate);
        writer.Write(samples);
        writer.Finish();
        return $"<audio controls src=\"data:audio/wav;base64,{Convert.ToBase64String(wav.ToArray())}\"></audio>";
    }
}
