using UnitSelect.Text.Phones;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Learning.Packs;

/// <summary>A pack with rules has room for only so many phone codes.</summary>
internal static class PhoneBudget
{
    public const int Codes = Symbol.FirstMark - 2;

    /// <summary>A vowel takes a code for each degree of stress.</summary>
    public const int CodesPerVowel = 3;

    public static int CodesOf(Phone phone) => phone.Is(PhoneFeatures.Vowel) ? CodesPerVowel : 1;

    /// <summary>
    /// The commonest of the phones in <paramref name="uses"/> that fit in <paramref name="room"/> codes, named by their
    /// IPA.
    /// </summary>
    public static List<Phone> Commonest(IEnumerable<IpaPhone> uses, int room)
    {
        IEnumerable<string> commonestFirst = uses.CountBy(use => use.Ipa)
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key, StringComparer.Ordinal)
            .Select(count => count.Key);
        List<Phone> phones = [];
        foreach (string ipa in commonestFirst)
        {
            var phone = new Phone(ipa, ipa, IpaPhone.FeaturesOf(ipa));
            room -= CodesOf(phone);
            if (room < 0)
            {
                break;
            }

            phones.Add(phone);
        }

        return phones;
    }
}
