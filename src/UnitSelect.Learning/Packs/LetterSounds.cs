using UnitSelect.Text.Phones;

namespace UnitSelect.Learning.Packs;

/// <summary>The phones of a language that is known by its spelling, and the one that each letter stands for.</summary>
/// <param name="Phones">Within the <see cref="PhoneBudget"/>.</param>
/// <param name="ByLetters">
/// For each letter that has a sound, and for some of those with a soundless letter after them.
/// </param>
internal sealed record LetterSounds(List<Phone> Phones, List<(string Letters, Phone Phone)> ByLetters)
{
    // A letter with a soundless one, such as ль, is a phone of its own if there is enough of it to learn from.
    private const int LeastPairs = 20;

    private const char SoftSign = 'ь';

    /// <summary>
    /// A letter stands for its commonest phone in the <paramref name="list"/>, or else for a phone of its own.
    /// </summary>
    public static LetterSounds Of(Spelling spelling, string vowels, ListedWord[] list)
    {
        ListedWord[] evidence = OnlyCorrectsWords(list, spelling) ? [] : list;
        Dictionary<char, IpaPhone> listed = CommonestPhones(evidence);
        char[] sounded = [.. spelling.Letters.Where(letter => !UsualSounds.IsSoundless(letter))];

        List<Phone> own = OwnPhones([.. sounded.Where(letter => !listed.ContainsKey(letter))], vowels);
        int room = PhoneBudget.Codes - own.Sum(PhoneBudget.CodesOf);
        List<Phone> fromList = PhoneBudget.Commonest(evidence.SelectMany(entry => entry.Phones), room);
        var sounds = new LetterSounds([.. fromList.UnionBy(own, phone => phone.Name)], ByLetters: []);
        foreach (char letter in sounded)
        {
            string name = listed.TryGetValue(letter, out IpaPhone said) ? said.Nearest(sounds.Phones).Ipa : $"{letter}";
            sounds.ByLetters.Add(($"{letter}", sounds.Named(name)));
        }

        foreach (string pair in CommonPairs(spelling).Where(pair => !listed.ContainsKey(pair[0])))
        {
            sounds.AddPairIfItFits(pair);
        }

        return sounds;
    }

    /// <summary>The phone that a letter with a sound stands for.</summary>
    public Phone PhoneOf(char letter) => ByLetters.Find(each => each.Letters == $"{letter}").Phone;

    /// <summary>A list that names only the letters' own phones says nothing about how the letters sound.</summary>
    private static bool OnlyCorrectsWords(ListedWord[] list, Spelling spelling)
    {
        bool IsNamedByLetter(IpaPhone phone) =>
            spelling.Letters.Contains(phone.Ipa[0]) && phone.Ipa.Skip(1).All(UsualSounds.IsSoundless);
        return list.SelectMany(entry => entry.Phones).All(IsNamedByLetter);
    }

    /// <summary>Each letter's commonest phone, in the words that have one phone for each letter.</summary>
    private static Dictionary<char, IpaPhone> CommonestPhones(ListedWord[] list)
    {
        static IpaPhone Commonest(IEnumerable<IpaPhone> phones) =>
            phones.CountBy(phone => phone).MaxBy(count => count.Value).Key;

        IEnumerable<(char Letter, IpaPhone Phone)> pairs = list.Where(entry => entry.Word.Length == entry.Phones.Length)
            .SelectMany(entry => entry.Word.Zip(entry.Phones));
        return pairs.GroupBy(pair => pair.Letter, pair => pair.Phone).ToDictionary(same => same.Key, Commonest);
    }

    /// <summary>
    /// A phone for each letter, named after it. In a very large alphabet the rarest vowels pass as glides, which take
    /// fewer codes.
    /// </summary>
    private static List<Phone> OwnPhones(char[] letters, string vowels)
    {
        int mostVowels = (PhoneBudget.Codes - letters.Length) / (PhoneBudget.CodesPerVowel - 1);
        HashSet<char> glides = [.. letters.Where(vowels.Contains).Skip(mostVowels)];
        PhoneFeatures FeaturesOf(char letter)
        {
            if (glides.Contains(letter))
            {
                return PhoneFeatures.Glide | PhoneFeatures.Voiced;
            }

            if (UsualSounds.Of(letter) is { } ipa)
            {
                return IpaChart.FeaturesOf(ipa);
            }

            return vowels.Contains(letter) ? PhoneFeatures.Vowel | PhoneFeatures.Voiced : PhoneFeatures.None;
        }

        Phone OwnPhone(char letter) => new($"{letter}", UsualSounds.Of(letter) ?? $"{letter}", FeaturesOf(letter));
        return [.. letters.Select(OwnPhone)];
    }

    /// <summary>The common pairs of a letter with a sound and a soundless one after it, commonest first.</summary>
    private static IEnumerable<string> CommonPairs(Spelling spelling)
    {
        IEnumerable<string> pairs = spelling
            .Words.SelectMany(word => word.Zip(word.Skip(1)))
            .Where(pair => !UsualSounds.IsSoundless(pair.First) && UsualSounds.IsSoundless(pair.Second))
            .Select(pair => $"{pair.First}{pair.Second}");
        return pairs
            .CountBy(pair => pair)
            .Where(count => count.Value >= LeastPairs)
            .OrderByDescending(count => count.Value)
            .Select(count => count.Key);
    }

    private Phone Named(string name) => Phones.First(phone => phone.Name == name);

    private void AddPairIfItFits(string pair)
    {
        Phone plain = Named(pair[..1]);
        Phone changed = plain with { Name = pair };
        if (pair[1] == SoftSign)
        {
            changed = new Phone(pair, plain.Ipa + 'ʲ', plain.Features | PhoneFeatures.Palatal);
        }

        bool fits = Phones.Append(changed).Sum(PhoneBudget.CodesOf) <= PhoneBudget.Codes;
        if (fits && !Phones.Exists(phone => phone.Name == pair))
        {
            Phones.Add(changed);
            ByLetters.Add((pair, changed));
        }
    }
}
