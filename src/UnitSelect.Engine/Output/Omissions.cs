using UnitSelect.Text;

namespace UnitSelect.Engine.Output;

/// <summary>Warnings of what the reader left out of a text.</summary>
internal static class Omissions
{
    /// <summary>The warnings call the text <paramref name="name"/>.</summary>
    public static List<string> Describe(string name, UtteranceReader text)
    {
        List<string> warnings = [];
        if (text.UnspokenCharacters is { Length: > 0 } characters)
        {
            warnings.Add($"{name}: these characters have no reading and were left out: {characters}");
        }

        if (text.SkippedLength > 0)
        {
            warnings.Add($"{name}: {text.SkippedLength} characters were left out of words or numbers too long to say");
        }

        return warnings;
    }
}
