namespace UnitSelect.Indexer.LabelFiles;

/// <summary>One tier of a TextGrid. Each label has the line on which it starts.</summary>
internal sealed record TextGridTier(string Name, int Line, bool HasIntervals, List<(Label Label, int Line)> Labels)
{
    /// <summary>In capitals. The Montreal Forced Aligner may put the speaker first: "anna - phones".</summary>
    public string Kind => Name.Split(" - ")[^1].ToUpperInvariant();

    public bool HoldsPhones => HasIntervals && Kind is "PHONES" or "PHONE" or "PHONEMES" or "PHONEME";

    public bool HoldsWords => HasIntervals && Kind is "WORDS" or "WORD";
}

/// <summary>Reads a Praat TextGrid, in its long or short text form.</summary>
internal static class TextGridReader
{
    private const int HeaderLength = 100;

    public static bool Recognises(string text) =>
        text.AsSpan(0, Math.Min(text.Length, HeaderLength)).Contains("ooTextFile", StringComparison.Ordinal);

    /// <summary>Its phones and its words.</summary>
    public static LabelFile Parse(string text, string path)
    {
        List<TextGridTier> tiers = ReadTiers(text, path);
        List<TextGridTier> ofPhones = tiers.FindAll(tier => tier.HoldsPhones);
        if (ofPhones is [_, var second, ..])
        {
            throw InputException.At(path, second.Line, $"'{second.Name}' is a second tier of phones; keep one");
        }

        if (ofPhones.Count == 0)
        {
            string names = tiers.Count == 0 ? "none" : string.Join(", ", tiers.Select(tier => $"'{tier.Name}'"));
            throw InputException.In(path, $"no interval tier is named 'phones' (tiers: {names})");
        }

        var phones = new LabelFileBuilder(path);
        ofPhones[0].Labels.ForEach(phone => phones.Add(phone.Label, phone.Line));
        TextGridTier? words = tiers.Find(tier => tier.HoldsWords && tier.Labels.Count > 0);
        return phones.Build() with { Words = words?.Labels.ConvertAll(word => word.Label) ?? [] };
    }

    public static List<TextGridTier> ReadTiers(string text, string path)
    {
        var tokens = new PraatTokens(text, path);

        // The first string is the file type, and the second is the class of the object.
        tokens.ReadString();
        if (tokens.ReadString() != "TextGrid")
        {
            throw InputException.At(path, tokens.Line, "this Praat file is not a TextGrid");
        }

        SkipTimeRange(tokens);
        List<TextGridTier> tiers = [];
        int tierCount = tokens.ReadExists() ? tokens.ReadCount() : 0;
        while (tiers.Count < tierCount)
        {
            tiers.Add(ReadTier(tokens, path));
        }

        return tiers;
    }

    private static TextGridTier ReadTier(PraatTokens tokens, string path)
    {
        bool hasIntervals = tokens.ReadString() switch
        {
            "IntervalTier" => true,
            "TextTier" => false,
            _ => throw InputException.At(path, tokens.Line, "expected \"IntervalTier\" or \"TextTier\""),
        };
        var tier = new TextGridTier(tokens.ReadString().Trim(), tokens.Line, hasIntervals, []);
        SkipTimeRange(tokens);
        int labelCount = tokens.ReadCount();
        while (tier.Labels.Count < labelCount)
        {
            double start = tokens.ReadNumber();
            int line = tokens.Line;
            double end = hasIntervals ? tokens.ReadNumber() : start;
            tier.Labels.Add((new Label(tokens.ReadString().Trim(), start, end), line));
        }

        return tier;
    }

    private static void SkipTimeRange(PraatTokens tokens)
    {
        tokens.ReadNumber();
        tokens.ReadNumber();
    }
}
