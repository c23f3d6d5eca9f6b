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

    /// <summary>
    /// A letter stands for its commonest phone in the <paramref name="list"/>, or else for a phone of its own.
    /// </summary>
    public static LetterSounds Of(Spelling spelling, string vowels, ListedWord[] list)
    {
        // A list that names only the letters' own phones corrects words, and says nothing about the letters.
        list = list.SelectMany(entry => entry.Phones)
            .All(phone => spelling.Letters.Contains(phone.Ipa[0]) && phone.Ipa.Skip(1).All(UsualSounds.IsSoundless))
            ? []
            : list;
        char[] sounded = [.. spelling.Letters.Where(letter => !UsualSounds.IsSoundless(letter))];
        Dictionary<char, IpaPhone> listed = list.Where(entry => entry.Word.Length == entry.Phones.Length)
            .SelectMany(entry => entry.Word.Zip(entry.Phones))
            .GroupBy(pair => pair.First, pair => pair.Second)
            .ToDictionary(same => same.Key, same => same.CountBy(phone => phone).MaxBy(each => each.Value).Key);
        List<Phone> own = OwnPhones([.. sounded.Where(letter => !listed.ContainsKey(letter))], vowels);
        List<Phone> phones = PhoneBudget.Commonest(
            list.SelectMany(entry => entry.Phones),
            PhoneBudget.Codes - own.Sum(PhoneBudget.CodesOf)
        );
        phones = [.. phones.UnionBy(own, phone => phone.Name)];
        Phone Named(string name) => phones.First(phone => phone.Name == name);
        List<(string, Phone)> byLetters =
        [
            .. sounded.Select(letter =>
                (
                    $"{letter}",
                    Named(listed.TryGetValue(letter, out IpaPhone phone) ? phone.Nearest(phones).Ipa : $"{letter}")
                )
            ),
        ];

        foreach (
            (string pair, int count) in spelling
                .Words.SelectMany(word => word.Zip(word.Skip(1)))
                .Where(pair =>
                    !UsualSounds.IsSoundless(pair.First)
                    && UsualSounds.IsSoundless(pair.Second)
                    && !listed.ContainsKey(pair.First)
                )
                .CountBy(pair => $"{pair.First}{pair.Second}")
                .OrderByDescending(each => each.Value)
        )
        {
            Phone plain = Named(pair[..1]);
            Phone changed =
                pair[1] == 'ь'
                    ? new Phone(pair, plain.Ipa + 'ʲ', plain.Features | PhoneFeatures.Palatal)
                    : plain with
                    {
                        Name = pair,
                    };
            if (
                count >= LeastPairs
                && phones.Append(changed).Sum(PhoneBudget.CodesOf) <= PhoneBudget.Codes
                && !phones.Exists(phone => phone.Name == pair)
            )
            {
                phones.Add(changed);
                byLetters.Add((pair, changed));
            }
        }

        return new LetterSounds(phones, byLetters);
    }

    // In a very large alphabet, the rarest vowels pass as glides, which take fewer codes.
    private static List<Phone> OwnPhones(char[] letters, string vowels)
    {
        int room = (PhoneBudget.Codes - letters.Length) / 2;
        return
        [
            .. letters.Select(letter =>
            {
                string? ipa = UsualSounds.Of(letter);
                PhoneFeatures features =
                    vowels.Contains(letter) && room-- <= 0 ? PhoneFeatures.Glide | PhoneFeatures.Voiced
                    : ipa is not null ? IpaChart.FeaturesOf(ipa)
                    : vowels.Contains(letter) ? PhoneFeatures.Vowel | PhoneFeatures.Voiced
                    : PhoneFeatures.None;
                return new Phone($"{letter}", ipa ?? $"{letter}", features);
            }),
        ];
    }
}
