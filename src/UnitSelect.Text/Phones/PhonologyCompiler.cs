using UnitSelect.Text.Packs;
using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Phones;

/// <summary>Compiles phones.txt into the image of a <see cref="Phonology"/>.</summary>
internal static class PhonologyCompiler
{
    private const string FileName = "phones.txt";

    public static byte[] Compile(PackSource source)
    {
        List<SourceLine> lines = source.Lines(FileName);
        List<Phone> phones = [];
        foreach (SourceLine line in lines.Where(line => line.Section == "phones"))
        {
            phones.Add(ReadPhone(line, phones));
            if (phones.Sum(phone => phone.Is(PhoneFeatures.Vowel) ? 3 : 1) >= PhoneSet.MaxCount)
            {
                throw line.Error($"too many phones: with each vowel counted three times there must be fewer than {PhoneSet.MaxCount}");
            }
        }

        if (phones.Count == 0)
        {
            throw InputException.In(source.PathOf(FileName), "no phones are listed under [phones]");
        }

        var table = new StringTableBuilder();
        var plain = new Phonology(Write(phones, table));
        foreach (SourceLine line in lines.Where(line => line.Section != "phones"))
        {
            Action<SourceLine, Phonology, StringTableBuilder> add = line.Section switch
            {
                "aliases" => AddAliases,
                "onsets" => AddOnsets,
                _ => throw line.Error("this line must stand under [phones], [aliases] or [onsets]"),
            };
            add(line, plain, table);
        }

        return Write(phones, table);
    }

    private static Phone ReadPhone(SourceLine line, List<Phone> earlier)
    {
        if (line.Fields is not [{ Length: <= Phonology.MaxNameLength } name, string ipa, _, ..])
        {
            throw line.Error($"expected a name of up to {Phonology.MaxNameLength} characters, its IPA and its features");
        }

        if (name == "pau" || earlier.Exists(phone => phone.Name == name))
        {
            throw line.Error($"there is already a phone '{name}'");
        }

        PhoneFeatures features = PhoneFeatures.None;
        foreach (string field in line.Fields[2..])
        {
            features |= char.IsLetter(field[0]) && Enum.TryParse(field.Replace("-", ""), ignoreCase: true, out PhoneFeatures feature)
                ? feature
                : throw line.Error($"unknown feature '{field}'");
        }

        return new Phone(name, ipa, features);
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
        foreach (string onset in line.Text.Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            byte[] codes = phonology.ParseCodes(SourceLine.Split(onset), line.Error);
            if (codes.Length > Phonology.MaxOnset)
            {
                throw line.Error($"an onset has at most {Phonology.MaxOnset} phones: separate onsets with commas");
            }

            table.Set<byte>(new string(Array.ConvertAll(codes, code => (char)phonology.Decode(code).Phone)), [], Phonology.OnsetGroup);
        }
    }

    private static byte[] Write(List<Phone> phones, StringTableBuilder table) => new ImageWriter()
        .Add(string.Join(' ', phones.Select(phone => phone.Name)))
        .Add(string.Join(' ', phones.Select(phone => phone.Ipa)))
        .Add<PhoneFeatures>([.. phones.Select(phone => phone.Features)])
        .Add(table.ToArray())
        .ToArray();
}
