using UnitSelect.Text.Homographs;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;

namespace UnitSelect.Learning.Homographs;

/// <summary>
/// Makes a <see cref="HomographModel"/> from a file of examples. Marked sentences stand under [sentences], and any
/// other section lists the words and -endings of one kind.
/// </summary>
internal static class HomographTrainer
{
    private const string SentenceSection = "sentences";

    // Each takes five bytes.
    private const int MaxWeights = 30_000;

    /// <param name="path">Names the file in errors.</param>
    /// <param name="text">The file of examples.</param>
    /// <param name="pack">Reads the sentences, and lists the senses.</param>
    /// <param name="exampleCount">How many uses of homographs were learned from.</param>
    public static byte[] Train(string path, string text, LanguagePack pack, out int exampleCount)
    {
        List<SourceLine> lines = SourceLine.Parse(text, path);
        byte[] kinds = CompileKinds(lines.Where(line => line.Section != SentenceSection));
        var reader = new ExampleReader(pack, new WordKinds(new StringTable(kinds)));
        List<Example> examples = [.. lines.Where(line => line.Section == SentenceSection).SelectMany(reader.Read)];
        exampleCount = examples.Count;
        if (exampleCount == 0)
        {
            throw InputException.In(path, $"there are no marked sentences under [{SentenceSection}]");
        }

        return Shrink(kinds, SenseRegression.Fit(examples));
    }

    private static byte[] CompileKinds(IEnumerable<SourceLine> lines)
    {
        var table = new StringTableBuilder();
        foreach (SourceLine line in lines)
        {
            if (line.Section.Length == 0)
            {
                throw line.Error($"lines must stand under [{SentenceSection}] or the [name] of a kind of word");
            }

            Array.ForEach(line.Fields, member => AddMember(table, member, line));
        }

        return table.ToArray();
    }

    private static void AddMember(StringTableBuilder table, string member, SourceLine line)
    {
        string key = member.TrimStart('-').ToLowerInvariant();
        int group = member.StartsWith('-') ? WordKinds.EndingGroup : WordKinds.WordGroup;
        if (group == WordKinds.EndingGroup && key.Length > WordKinds.MaxEndingLength)
        {
            throw line.Error($"the ending '{member}' has more than {WordKinds.MaxEndingLength} letters");
        }

        if (table.Contains(key, group))
        {
            throw line.Error($"'{member}' already has a kind");
        }

        table.Set(key, [FeatureHash.Of(line.Section)], group);
    }

    /// <summary>Keeps the largest weights, each rounded to one byte.</summary>
    private static byte[] Shrink(byte[] kinds, Dictionary<uint, float> weights)
    {
        float SizeOf(uint key) => Math.Abs(weights[key]);
        uint[] keys = [.. weights.Keys.OrderByDescending(SizeOf).ThenBy(key => key).Take(MaxWeights).Order()];
        float largest = Math.Max(keys.Max(SizeOf), float.Epsilon);
        sbyte[] rounded = [.. keys.Select(key => (sbyte)MathF.Round(weights[key] / largest * sbyte.MaxValue))];
        return HomographModel.Write(kinds, keys, rounded);
    }
}
