using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Syllables;

/// <summary>Compiles phones.txt into the image of a <see cref="Phonology"/>.</summary>
internal static class PhonologyCompiler
{
    private const string FileName = "phones.txt";
    private const int MaxRisingOnset = 3;

    public static byte[] Compile(PackSource source)
    {
        List<SourceLine> lines = source.Lines(FileName);
        List<Phone> phones = ReadPhones(lines.Where(line => line.Section == "phones"));
        if (phones.Count == 0)
        {
            throw InputException.In(source.PathOf(FileName), "no phones are listed under [phones]");
        }

        // The other sections name phones by their own names, so they are read with an empty table.
        var table = new StringTableBuilder();
        var plain = new Phonology(Write(phones, table));
        foreach (SourceLine line in lines.Where(line => line.Section is not ("phones" or "sonority")))
        {
            switch (line.Section)
            {
                case "aliases":
                    AddAliases(line, plain, table);
                    break;
                case "onsets":
                    AddOnsets(line, plain, table);
                    break;
                default:
                    throw line.Error("this line must stand under [phones], [aliases], [onsets] or [sonority]");
            }
        }

        IEnumerable<SourceLine> sonority = lines.Where(line => line.Section == "sonority");
        string[] levels = [.. sonority.Select(line => ReadIds(line.Text, line, plain))];
        AddRisingOnsets(levels, start: "", table);
        return Write(phones, table);
    }

    public static PhoneFeatures ParseFeatures(string[] names, SourceLine line)
    {
        PhoneFeatures features = PhoneFeatures.None;
        foreach (string name in names)
        {
            if (!TryParseFeature(name, out PhoneFeatures feature))
            {
                throw line.Error($"unknown feature '{name}'");
            }

            features |= feature;
        }

        return features;
    }

    public static bool TryParseFeature(string name, out PhoneFeatures feature) =>
        Keyword.TryParse(name.Replace("-", ""), out feature) && char.IsAsciiLetterLower(name[0]);

    private static List<Phone> ReadPhones(IEnumerable<SourceLine> lines)
    {
        List<Phone> phones = [];
        foreach (SourceLine line in lines)
        {
            phones.Add(ReadPhone(line, phones));
            if (phones.Sum(Phonology.CodeCountOf) >= PhoneSet.MaxCount)
            {
                throw line.Error(
                    $"too many phones: with each vowel counted three times there must be fewer than {PhoneSet.MaxCount}"
                );
            }
        }

        return phones;
    }

    private static Phone ReadPhone(SourceLine line, List<Phone> earlier)
    {
        if (line.Fields is not [{ Length: <= Phonology.MaxNameLength } name, string ipa, _, ..])
        {
            throw line.Error(
                $"expected a name of up to {Phonology.MaxNameLength} characters, its IPA and its features"
            );
        }

        if (name == "pau" || earlier.Exists(phone => phone.Name == name))
        {
            throw line.Error($"there is already a phone '{name}'");
        }

        return new Phone(name, ipa, ParseFeatures(line.Fields[2..], line));
    }

    private static void AddAliases(SourceLine line, Phonology phonology, StringTableBuilder table)
    {
        if (line.Fields is not [string name, "=", _, ..] || !phonology.TryParse(name, out Segment segment))
        {
            throw line.Error("expected a phone of this language, '=' and its other names");
        }

        foreach (string alias in line.Fields[2..])
        {
            table.Set(alias, [phonology.Encode(segment)], Phonology.AliasGroup);
        }
    }

    private static void AddOnsets(SourceLine line, Phonology phonology, StringTableBuilder table)
    {
        foreach (string names in line.Text.Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            string onset = ReadIds(names, line, phonology);
            if (onset.Length > Phonology.MaxOnset)
            {
                throw line.Error($"an onset has at most {Phonology.MaxOnset} phones: separate onsets with commas");
            }

            table.Set<byte>(onset, [], Phonology.OnsetGroup);
        }
    }

    /// <summary>The named phones in the form of an onset's key: a character for each id.</summary>
    private static string ReadIds(string names, SourceLine line, Phonology phonology)
    {
        byte[] codes = phonology.ParseCodes(SourceLine.Split(names), line.Error);
        return new string(Array.ConvertAll(codes, code => (char)phonology.Decode(code).Phone));
    }

    /// <summary>Adds every run of consonants whose sonority rises from one level to a later one.</summary>
    private static void AddRisingOnsets(ReadOnlySpan<string> levels, string start, StringTableBuilder table)
    {
        for (int level = 0; level < levels.Length && start.Length < MaxRisingOnset; level++)
        {
            foreach (char phone in levels[level])
            {
                table.Set<byte>(start + phone, [], Phonology.OnsetGroup);
                AddRisingOnsets(levels[(level + 1)..], start + phone, table);
            }
        }
    }

    private static byte[] Write(List<Phone> phones, StringTableBuilder table) =>
        new ImageWriter()
            .Add(string.Join(' ', phones.Select(phone => phone.Name)))
            .Add(string.Join(' ', phones.Select(phone => phone.Ipa)))
            .Add<PhoneFeatures>([.. phones.Select(phone => phone.Features)])
            .Add(table.ToArray())
            .ToArray();
}
