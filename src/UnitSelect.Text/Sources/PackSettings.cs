namespace UnitSelect.Text.Sources;

/// <summary>The <c>name = value</c> lines of pack.txt.</summary>
internal sealed record PackSettings(string Tag, string Letters, string Vowels)
{
    private const string FileName = "pack.txt";

    /// <summary>Whether text may mark a stressed vowel, with a + before it or a combining acute after it.</summary>
    public bool HasStressMarks { get; init; }

    public static PackSettings Read(PackSource source)
    {
        Dictionary<string, string> values = [];
        foreach (SourceLine line in source.Lines(FileName))
        {
            (string name, string value) = ReadSetting(line);
            values[name] = value;
        }

        string Required(string name) =>
            values.GetValueOrDefault(name)
            ?? throw InputException.In(source.PathOf(FileName), $"'{name} = ...' is missing");

        string tag = Required("tag");
        string letters = GeneratedTags.IsEspeak(tag) ? "" : Required("letters");
        return new PackSettings(tag, letters.ToLowerInvariant(), Required("vowels").ToLowerInvariant())
        {
            HasStressMarks = values.GetValueOrDefault("stress-marks") == "yes",
        };
    }

    /// <summary>Spaces within the value are dropped.</summary>
    private static (string Name, string Value) ReadSetting(SourceLine line)
    {
        if (
            !line.TrySplitDefinition(out string name, out string written)
            || name is not ("tag" or "letters" or "vowels" or "stress-marks")
        )
        {
            throw line.Error("expected 'tag = ...', 'letters = ...' or 'vowels = ...', or 'stress-marks = yes'");
        }

        string value = string.Concat(SourceLine.Split(written));
        if (name == "stress-marks" && value is not ("yes" or "no"))
        {
            throw line.Error("stress-marks is 'yes' or 'no'");
        }

        if (name == "tag" && GeneratedTags.IsEspeak(value) && GeneratedTags.EspeakVoice(value) is null)
        {
            throw line.Error(GeneratedTags.BadEspeakTag(value));
        }

        return (name, value);
    }
}
