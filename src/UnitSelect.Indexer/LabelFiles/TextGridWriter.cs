using System.Globalization;
using System.Text;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>Writes a TextGrid in Praat's long text form.</summary>
internal sealed class TextGridWriter
{
    // A microsecond is finer than a sample, and hides the noise in computed times.
    private const int Decimals = 6;
    private const int SpacesPerDepth = 4;

    private readonly StringBuilder _text = new();
    private readonly double _duration;

    private TextGridWriter(double duration) => _duration = duration;

    /// <summary>
    /// Labels are in order of time. Praat wants each tier to cover the whole <paramref name="duration"/> (in seconds)
    /// exactly once, so gaps become empty intervals, overlaps and overhang are cut, and labels without length are
    /// dropped.
    /// </summary>
    public static string Format(double duration, params (string Name, IReadOnlyList<Label> Labels)[] tiers) =>
        Format(duration, tiers, []);

    /// <summary>
    /// Any <paramref name="marks"/> make a last tier, of points. Praat keeps one point at a time, so those that
    /// coincide share it.
    /// </summary>
    public static string Format(
        double duration,
        (string Name, IReadOnlyList<Label> Labels)[] tiers,
        IReadOnlyList<Label> marks
    )
    {
        duration = Math.Round(duration, Decimals);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(duration);
        ArgumentOutOfRangeException.ThrowIfZero(tiers.Length);

        var writer = new TextGridWriter(duration);
        writer.WriteHeader(tierCount: marks.Count > 0 ? tiers.Length + 1 : tiers.Length);
        foreach ((int index, (string name, IReadOnlyList<Label> labels)) in tiers.Index())
        {
            writer.WriteIntervalTier(index + 1, name, labels);
        }

        if (marks.Count > 0)
        {
            writer.WritePointTier(tiers.Length + 1, "marks", marks);
        }

        return writer._text.ToString();
    }

    private void WriteHeader(int tierCount)
    {
        WriteLines(depth: 0, "File type = \"ooTextFile\"", "Object class = \"TextGrid\"", "");
        WriteLines(depth: 0, "xmin = 0", $"xmax = {Seconds(_duration)}");
        WriteLines(depth: 0, "tiers? <exists>", $"size = {tierCount}", "item []:");
    }

    private void WriteTierHeader(int number, string kind, string name)
    {
        WriteLines(depth: 1, $"item [{number}]:");
        WriteLines(depth: 2, $"class = {Quote(kind)}", $"name = {Quote(name)}");
        WriteLines(depth: 2, "xmin = 0", $"xmax = {Seconds(_duration)}");
    }

    private void WriteIntervalTier(int number, string name, IReadOnlyList<Label> labels)
    {
        List<Label> intervals = Cover(labels);
        WriteTierHeader(number, "IntervalTier", name);
        WriteLines(depth: 2, $"intervals: size = {intervals.Count}");
        foreach ((int index, Label interval) in intervals.Index())
        {
            WriteLines(depth: 2, $"intervals [{index + 1}]:");
            WriteLines(depth: 3, $"xmin = {Seconds(interval.Start)}", $"xmax = {Seconds(interval.End)}");
            WriteLines(depth: 3, $"text = {Quote(interval.Name)}");
        }
    }

    private void WritePointTier(int number, string name, IReadOnlyList<Label> marks)
    {
        ILookup<double, string> points = marks.ToLookup(mark => AsWritten(mark.Start), mark => mark.Name);
        WriteTierHeader(number, "TextTier", name);
        WriteLines(depth: 2, $"points: size = {points.Count}");
        foreach ((int index, IGrouping<double, string> point) in points.OrderBy(point => point.Key).Index())
        {
            WriteLines(depth: 2, $"points [{index + 1}]:");
            WriteLines(depth: 3, $"number = {Seconds(point.Key)}", $"mark = {Quote(string.Join(", ", point))}");
        }
    }

    private void WriteLines(int depth, params ReadOnlySpan<string> lines)
    {
        foreach (string line in lines)
        {
            _text.Append(' ', depth * SpacesPerDepth).Append(line).Append('\n');
        }
    }

    private double AsWritten(double time) => Math.Min(Math.Round(time, Decimals), _duration);

    private List<Label> Cover(IReadOnlyList<Label> labels)
    {
        List<Label> intervals = [];
        double covered = 0;
        foreach (Label label in labels)
        {
            Extend("", label.Start);
            Extend(label.Name, label.End);
        }

        Extend("", _duration);
        return intervals;

        void Extend(string name, double time)
        {
            double end = AsWritten(time);
            if (end > covered)
            {
                intervals.Add(new Label(name, covered, end));
                covered = end;
            }
        }
    }

    private static string Seconds(double time) => time.ToString("0.######", CultureInfo.InvariantCulture);

    private static string Quote(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
