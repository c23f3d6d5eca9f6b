using UnitSelect.Text.Phones;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Learning.Packs;

/// <summary>A pack with rules has room for so many phone codes, of which a vowel takes three.</summary>
internal static class PhoneBudget
{
    public const int Codes = Symbol.FirstMark - 2;

    public static int CodesOf(Phone phone) => phone.Is(PhoneFeatures.Vowel) ? 3 : 1;

    /// <summary>
    /// The commonest of the phones in <paramref name="uses"/> that fit in <paramref name="room"/> codes, named by their
    /// IPA.
    /// </summary>
    public static List<Phone> Commonest(IEnumerable<IpaPhone> uses, int room) =>
        [
            .. uses.GroupBy(use => use.Ipa)
                .OrderByDescending(same => same.Count())
                .ThenBy(same => same.Key, StringComparer.Ordinal)
                .Select(same => new Phone(same.Key, same.Key, IpaPhone.FeaturesOf(same.Key)))
                .TakeWhile(phone => (room -= CodesOf(phone)) >= 0),
        ];
}
