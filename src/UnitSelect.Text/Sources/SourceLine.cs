using System.Globalization;

namespace UnitSelect.Text.Sources;

/// <summary>
/// A line of a pack file that is neither blank nor a comment, with the last <c>[section]</c> above it.
/// </summary>
internal sealed record SourceLine(string File, int Number, string Section, string Text)
{
    public string[] Fields => Split(Text);

    public static string[] Split(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static List<SourceLine> Parse(string file, string path)
    {
        List<SourceLine> lines = [];
        string section = "";
        int number = 0;
        foreach (string text in file.Split('\n', StringSplitOptions.TrimEntries))
        {
            number++;
            if (text is ['[', .., ']'])
            {
                section = text[1..^1].Trim();
            }
            else if (text is not ("" or ['#', ..]))
            {
                lines.Add(new SourceLine(path, number, section, text));
            }
        }

        return lines;
    }

    public InputException Error(string cause) => InputException.At(File, Number, cause);

    /// <summary>Reads the line as <c>name = value</c>. False if either is missing.</summary>
    public bool TrySplitDefinition(out string name, out string value)
    {
        string[] sides = Text.Split('=', 2, StringSplitOptions.TrimEntries);
        name = sides[0];
        value = sides.Length > 1 ? sides[1] : "";
        return name.Length > 0 && value.Length > 0;
    }

    /// <summary>The place of <paramref name="text"/> among <paramref name="choices"/>.</summary>
    public int ReadChoice(string text, params string[] choices)
    {
        int index = Array.IndexOf(choices, text);
        return index >= 0 ? index : throw Error($"'{text}' is not one of: {string.Join(", ", choices)}");
    }

    public float ReadNumber(string text, float least, float most)
    {
        bool isNumber = float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out float value);
        if (isNumber && value >= least && value <= most)
        {
            return value;
        }

        throw Error(string.Create(CultureInfo.InvariantCulture, $"'{text}' is not a number from {least} to {most}"));
    }
}
