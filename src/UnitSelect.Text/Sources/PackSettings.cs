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
            if (
                line.Text.Split('=', 2, StringSplitOptions.TrimEntries)
                is not [("tag" or "letters" or "vowels" or "stress-marks") and var name, not "" and var value]
            )
            {
                throw line.Error("expected 'tag = ...', 'letters = ...' or 'vowels = ...', or 'stress-marks = yes'");
            }

            value = values[name] = string.Concat(SourceLine.Split(value));
            if (name == "stress-marks" && value is not ("yes" or "no"))
            {
                throw line.Error("stress-marks is 'yes' or 'no'");
            }

            if (name == "tag" && GeneratedTags.IsEspeak(value) && GeneratedTags.EspeakVoice(value) is null)
            {
                throw line.Error(GeneratedTags.BadEspeakTag(value));
            }
        }

        string Value(string name) =>
            values.GetValueOrDefault(name)
            ?? throw InputException.In(source.PathOf(FileName), $"'{name} = ...' is missing");
        string tag = Value("tag"),
            letters = GeneratedTags.IsEspeak(tag) ? "" : Value("letters");
        return new PackSettings(tag, letters.ToLowerInvariant(), Value("vowels").ToLowerInvariant())
        {
            HasStressMarks = values.GetValueOrDefault("stress-marks") == "yes",
        };
    }
}
