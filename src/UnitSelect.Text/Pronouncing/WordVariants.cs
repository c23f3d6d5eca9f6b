using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Pronouncing;

/// <summary>The pronunciations among which an aligner or a search may choose.</summary>
internal static class WordVariants
{
    /// <summary>
    /// Every distinct way to say a spoken word, the usual one first. An unlisted word has its one guess.
    /// </summary>
    public static IReadOnlyList<Segment[]> Pronunciations(this LanguagePack pack, string spelling)
    {
        string word = spelling.ToLowerInvariant();
        List<byte[]> variants = pack.Lexicon.Variants(word);
        if (variants.Count == 0 && word.Length <= WordQueue.MaxWordLength)
        {
            List<byte> guess = [];
            new Pronouncer(pack).Add(word, guess);
            variants.Add([.. guess]);
        }

        if (!pack.Lexicon.User.Contains(word))
        {
            variants.AddRange(pack.Grammar.Readings(word));
        }

        if (word.Length == 1)
        {
            variants.AddRange(pack.Lexicon.Variants(word + Lexicon.LetterMark));
        }

        return
        [
            .. variants
                .Where(codes => codes.Length > 0)
                .DistinctBy(Convert.ToHexString)
                .Select(codes => Array.ConvertAll(codes, pack.Phonology.Decode)),
        ];
    }
}
