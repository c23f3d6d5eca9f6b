using UnitSelect.Files;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>
/// Festival and ESPS labels: a header up to a line <c>#</c>, then <c>end colour name [; features]</c> in seconds.
/// </summary>
internal static class FestivalLabels
{
    private const string Expected = "expected 'end colour name' with the end in seconds, as in '0.25 125 pau'";

    public static bool EndsHeader(NumberedLine line) => line.Text == "#";

    public static LabelFile Parse(IEnumerable<NumberedLine> lines, string path)
    {
        var labels = new LabelFileBuilder(path);
        foreach (NumberedLine line in lines.SkipWhile(line => !EndsHeader(line)).Skip(1))
        {
            string[] fields = (line with { Text = line.Text.Split(';')[0] }).Fields();
            if (
                fields is not [string time, string colour, ..]
                || !LabelFileBuilder.TryParseTime(time, out double end)
                || !LabelFileBuilder.TryParseTime(colour, out _)
            )
            {
                throw InputException.At(path, line.Number, Expected);
            }

            labels.Add(new Label(fields.ElementAtOrDefault(2) ?? "", labels.End, end), line.Number);
        }

        return labels.Build();
    }
}
