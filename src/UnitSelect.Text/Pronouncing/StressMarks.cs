using UnitSelect.Text.Letters;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Pronouncing;

/// <summary>Carries the <see cref="Alphabet.StressMark"/>s of a spelling over to its phones.</summary>
internal static class StressMarks
{
    public static string Without(ReadOnlySpan<char> word) =>
        word.ToString().Replace($"{Alphabet.StressMark}", "", StringComparison.Ordinal);

    /// <summary>For each vowel letter, whether it is marked.</summary>
    public static List<bool> OfVowels(ReadOnlySpan<char> word, Alphabet alphabet)
    {
        List<bool> marks = [];
        for (int at = 0; at < word.Length; at++)
        {
            if (alphabet.IsVowel(word[at]))
            {
                marks.Add(word[(at + 1)..] is [Alphabet.StressMark, ..]);
            }
        }

        return marks;
    }

    /// <summary>
    /// Stresses the marked vowels and no others. Changes nothing unless there are as many vowel phones as vowel
    /// letters.
    /// </summary>
    public static void Apply(ReadOnlySpan<char> word, Span<byte> codes, LanguagePack pack)
    {
        List<bool> marks = OfVowels(word, pack.Alphabet);
        if (codes.ToArray().Count(pack.Phonology.IsVowel) != marks.Count)
        {
            return;
        }

        int vowel = 0;
        foreach (ref byte code in codes)
        {
            if (pack.Phonology.IsVowel(code))
            {
                code = pack.Phonology.WithStress(code, marks[vowel] ? Stress.Primary : Stress.None);
                vowel++;
            }
        }
    }
}
