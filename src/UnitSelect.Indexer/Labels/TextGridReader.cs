namespace UnitSelect.Indexer.Labels;

/// <summary>Reads the phones and the words of a Praat TextGrid, in its long or short text form.</summary>
internal static class TextGridReader
{
    public static bool Recognises(string text) => text.AsSpan(0, Math.Min(text.Length, 100)).Contains("ooTextFile", StringComparison.Ordinal);

    public static LabelFile Parse(string text, string path)
    {
        var tokens = new PraatTokens(text, path);
        tokens.ReadString();
        if (tokens.ReadString() != "TextGrid")
        {
            throw InputException.At(path, tokens.Line, "this Praat file is not a TextGrid");
        }

        SkipTimeRange(tokens);
        LabelFileBuilder? phones = null;
        List<Label> words = [];
        List<string> names = [];
        for (int tiers = tokens.ReadExists() ? tokens.ReadCount() : 0; tiers > 0; tiers--)
        {
            bool hasIntervals = tokens.ReadString() switch
            {
                "IntervalTier" => true,
                "TextTier" => false,
                _ => throw InputException.At(path, tokens.Line, "expected \"IntervalTier\" or \"TextTier\""),
            };
            string name = tokens.ReadString().Trim();
            names.Add($"'{name}'");
            bool wanted = hasIntervals && KindOf(name) is "PHONES" or "PHONE" or "PHONEMES" or "PHONEME";
            if (wanted)
            {
                phones = phones is null ? new LabelFileBuilder(path) : throw InputException.At(path, tokens.Line, $"'{name}' is a second tier of phones; keep one");
            }

            ReadTier(tokens, hasIntervals, wanted ? phones!.Add : hasIntervals && words.Count == 0 && KindOf(name) is "WORDS" or "WORD" ? (word, _) => words.Add(word) : null);
        }

        return phones is not null
            ? phones.Build() with { Words = words }
            : throw InputException.In(path, $"no interval tier is named 'phones' (tiers: {(names.Count == 0 ? "none" : string.Join(", ", names))})");
    }

    // The Montreal Forced Aligner may put the speaker first: "anna - phones".
    private static string KindOf(string tier) => tier.Split(" - ")[^1].ToUpperInvariant();

    private static void ReadTier(PraatTokens tokens, bool hasIntervals, Action<Label, int>? add)
    {
        SkipTimeRange(tokens);
        for (int count = tokens.ReadCount(); count > 0; count--)
        {
            double start = tokens.ReadNumber();
            int line = tokens.Line;
            double end = hasIntervals ? tokens.ReadNumber() : start;
            string name = tokens.ReadString().Trim();
            add?.Invoke(new Label(name, start, end), line);
        }
    }

    private static void SkipTimeRange(PraatTokens tokens)
    {
        tokens.ReadNumber();
        tokens.ReadNumber();
    }
}
