namespace UnitSelect.Engine.Output;

/// <summary>Warnings of what the reader left out of a text.</summary>
internal static class Omissions
{
    /// <summary>They call the text <paramref name="name"/>.</summary>
    public static List<string> Describe(string name, string characters, long skippedLength)
    {
        List<string> warnings = [];
        if (characters.Length > 0)
        {
            warnings.Add($"{name}: these characters have no reading and were left out: {characters}");
        }

        if (skippedLength > 0)
        {
            warnings.Add($"{name}: {skippedLength} characters were left out of words or numbers too long to say");
        }

        return warnings;
    }
}
