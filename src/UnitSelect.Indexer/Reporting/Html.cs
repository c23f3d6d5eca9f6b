using System.Net;
using UnitSelect.Files;

namespace UnitSelect.Indexer.Reporting;

/// <summary>
/// The parts of a page that needs no other file and no script. Only <see cref="Text"/> and a page's title are escaped
/// here.
/// </summary>
internal static class Html
{
    public static string Page(string title, string body, string style = "") =>
        $$"""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{{Text(title)}}</title>
            <style>
            :root { color-scheme: light dark; }
            body {
              font: 16px/1.5 system-ui, sans-serif;
              max-width: 52rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word;
            }
            h1 { line-height: 1.2; }
            h2 { margin: 2.5rem 0 .5rem; }
            table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
            th, td { padding: .25rem .5rem; border-bottom: 1px solid #8884; text-align: right; }
            th:first-child, td:first-child { text-align: left; }
            {{style}}
            </style>
            <h1>{{Text(title)}}</h1>
            {{body}}
            </html>

            """;

    public static string Text(string text) => WebUtility.HtmlEncode(VisibleText.Of(text));

    public static string Table(string[] headings, IEnumerable<string[]> rows)
    {
        string body = string.Concat(rows.Select(row => $"<tr><td>{string.Join("<td>", row)}\n"));
        return $"<table>\n<tr><th>{string.Join("<th>", headings)}\n{body}</table>";
    }

    public static string Player(short[] samples, int sampleRate)
    {
        var wav = new MemoryStream();
        var writer = AudioWriter.Wav(wav, sampleRate);
        writer.Write(samples);
        writer.Finish();
        return $"<audio controls src=\"data:audio/wav;base64,{Convert.ToBase64String(wav.ToArray())}\"></audio>";
    }
}
