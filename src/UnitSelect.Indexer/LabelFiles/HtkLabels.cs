using UnitSelect.Files;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>HTK labels: <c>start end name [anything]</c> in units of 100 ns.</summary>
internal static class HtkLabels
{
    private const double UnitsPerSecond = 1e7;

    private const string Expected =
        "expected an HTK label, 'start end name' in whole units of 100 ns "
        + "(Festival labels need a line '#' above them)";

    public static LabelFile Parse(IEnumerable<NumberedLine> lines, string path)
    {
        var labels = new LabelFileBuilder(path);

        // What follows /// is a worse alternative for the same recording.
        foreach (NumberedLine line in lines.TakeWhile(line => line.Text != "///"))
        {
            if (
                line.Fields() is not [string from, string to, string name, ..]
                || !TryParseTime(from, out double start)
                || !TryParseTime(to, out double end)
            )
            {
                throw InputException.At(path, line.Number, Expected);
            }

            if (name.EndsWith(']') && name.Contains('['))
            {
                throw InputException.At(path, line.Number, "this labels a state of a model; give one label per phone");
            }

            string unquoted = name is ['"', .. string quoted, '"'] ? quoted : name;
            labels.Add(new Label(CentrePhone(unquoted), start, end), line.Number);
        }

        return labels.Build();
    }

    // A fraction means that the file is in seconds, and would be read ten million times too short.
    private static bool TryParseTime(string text, out double seconds)
    {
        bool valid = LabelFileBuilder.TryParseTime(text, out double units) && double.IsInteger(units);
        seconds = units / UnitsPerSecond;
        return valid;
    }

    /// <summary>The c of <c>b-c+d</c>, <c>b-c</c>, <c>c+d</c> or the full context <c>a^b-c+d=e@...</c>.</summary>
    private static string CentrePhone(string name)
    {
        int plus = name.IndexOf('+');
        string upToCentre = plus > 0 ? name[..plus] : name;
        int minus = upToCentre.IndexOf('-');
        return minus > 0 && minus < upToCentre.Length - 1 ? upToCentre[(minus + 1)..] : upToCentre;
    }
}
