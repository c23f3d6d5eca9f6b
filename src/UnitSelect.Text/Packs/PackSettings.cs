namespace UnitSelect.Text.Packs;

/// <summary>The <c>name = value</c> lines of pack.txt.</summary>
internal sealed record PackSettings(string Tag, string Letters, string Vowels)
{
    private const string FileName = "pack.txt";

    public static PackSettings Read(PackSource source)
    {
        Dictionary<string, string> values = [];
        foreach (SourceLine line in source.Lines(FileName))
        {
            if (line.Text.Split('=', 2, StringSplitOptions.TrimEntries) is not [("tag" or "letters" or "vowels") and var name, not "" and var value])
            {
                throw line.Error("expected 'tag = ...', 'letters = ...' or 'vowels = ...'");
            }

            values[name] = string.Concat(SourceLine.Split(value));
        }

        string Value(string name) => values.GetValueOrDefault(name) ?? throw InputException.In(source.PathOf(FileName), $"'{name} = ...' is missing");
        return new PackSettings(Value("tag"), Value("letters").ToLowerInvariant(), Value("vowels").ToLowerInvariant());
    }
}
