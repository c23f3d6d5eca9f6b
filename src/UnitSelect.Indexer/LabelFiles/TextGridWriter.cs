using System.Globalization;
using System.Text;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>Writes a TextGrid in Praat's long text form.</summary>
internal static class TextGridWriter
{
    // A microsecond is finer than a sample, and hides the noise in computed times.
    private const int Decimals = 6;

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
        CultureInfo invariant = CultureInfo.InvariantCulture;
        var text = new StringBuilder("File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n");
        text.Append(
            invariant,
            $"xmin = 0\nxmax = {Seconds(duration)}\ntiers? <exists>\nsize = {tiers.Length + Math.Min(1, marks.Count)}\nitem []:\n"
        );
        foreach ((int tier, (string name, IReadOnlyList<Label> labels)) in tiers.Index())
        {
            List<Label> intervals = Cover(duration, labels);
            text.Append(
                invariant,
                $"    item [{tier + 1}]:\n        class = \"IntervalTier\"\n        name = {Quote(name)}\n"
            );
            text.Append(
                invariant,
                $"        xmin = 0\n        xmax = {Seconds(duration)}\n        intervals: size = {intervals.Count}\n"
            );
            foreach ((int index, Label interval) in intervals.Index())
            {
                text.Append(
                    invariant,
                    $"        intervals [{index + 1}]:\n            xmin = {Seconds(interval.Start)}\n"
                );
                text.Append(
                    invariant,
                    $"            xmax = {Seconds(interval.End)}\n            text = {Quote(interval.Name)}\n"
                );
            }
        }

        IGrouping<double, string>[] points =
        [
            .. marks
                .GroupBy(mark => Math.Min(Math.Round(mark.Start, Decimals), duration), mark => mark.Name)
                .OrderBy(point => point.Key),
        ];
        if (points.Length > 0)
        {
            text.Append(
                invariant,
                $"    item [{tiers.Length + 1}]:\n        class = \"TextTier\"\n        name = \"marks\"\n"
            );
            text.Append(
                invariant,
                $"        xmin = 0\n        xmax = {Seconds(duration)}\n        points: size = {points.Length}\n"
            );
        }

        foreach ((int index, IGrouping<double, string> point) in points.Index())
        {
            text.Append(
                invariant,
                $"        points [{index + 1}]:\n            number = {Seconds(point.Key)}\n            mark = {Quote(string.Join(", ", point))}\n"
            );
        }

        return text.ToString();
    }

    private static List<Label> Cover(double duration, IReadOnlyList<Label> labels)
    {
        List<Label> intervals = [];
        double covered = 0;
        foreach (Label label in labels)
        {
            Extend("", label.Start);
            Extend(label.Name, label.End);
        }

        Extend("", duration);
        return intervals;

        void Extend(string name, double time)
        {
            double end = Math.Min(Math.Round(time, Decimals), duration);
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
