using System.Globalization;
using System.Text;

namespace UnitSelect.Text.Phones;

/// <summary>
/// Rewrites English in the IPA of any dictionary with the sounds of <see cref="GeneralAmerican"/>. Symbols that no rule
/// knows stay as they are.
/// </summary>
internal static class EnglishIpa
{
    // A diphthong or an affricate.
    private const int MostSoundsInPhone = 2;

    /// <param name="ipa">In the <see cref="IpaNotation.Usual"/> notation.</param>
    /// <param name="spelling">Of the word, in lower case. Empty if it is not known.</param>
    /// <param name="approximations">Gets each sound that English lacks and a rule replaced.</param>
    public static string Rewrite(string ipa, string spelling, List<Approximation> approximations)
    {
        string broad = string.Concat(ipa.Where(symbol => !IsFineDetail(symbol)).Select(BroadSymbol));
        return string.Join('.', Words(broad).Select(word => RewriteWord(word, spelling, approximations)));
    }

    /// <summary>Aspiration, ties, the voicing of a t and the like never tell two English phones apart.</summary>
    private static bool IsFineDetail(char symbol) =>
        symbol is 'ʰ' or 'ˑ'
        || (
            char.GetUnicodeCategory(symbol) == UnicodeCategory.NonSpacingMark
            && symbol is not (IpaMarks.Syllabic or IpaMarks.Nasalized)
        );

    private static char BroadSymbol(char symbol) =>
        symbol switch
        {
            'r' or 'ɻ' or 'ʳ' or 'ʴ' or '˞' => 'ɹ',
            'ᵊ' => 'ə',
            'ɫ' => 'l',
            'ʍ' => 'w',
            'ɱ' => 'm',
            'ɦ' => 'h',
            _ => symbol,
        };

    /// <summary>Spaces part words, unless the pieces are so short that they are the phones of one word.</summary>
    private static string[] Words(string ipa)
    {
        string[] pieces = ipa.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool arePhones = pieces.All(piece => IpaChart.Split(piece).Length <= MostSoundsInPhone);
        return arePhones ? [string.Concat(pieces)] : pieces;
    }

    private static string RewriteWord(string word, string spelling, List<Approximation> approximations)
    {
        var said = new StringBuilder();
        bool hasSaidR = false;
        int start = 0;
        while (start < word.Length)
        {
            var at = new IpaContext(word, start, start + 1, spelling);
            IpaRule? rule = hasSaidR && IsSameR(at) ? new IpaRule("ɹ", "") : RuleFor(at);
            if (rule is { IsApproximate: true })
            {
                approximations.Add(new Approximation(rule.Written, rule.Said));
            }

            string sounds = rule?.Said ?? word[start..at.End];

            // The boundary keeps a rule's sounds from making one phone with what comes before.
            said.Append(rule is { Said: not "" } ? $".{sounds}" : sounds);
            hasSaidR = sounds is [.., 'ɹ' or 'ɚ'] || (hasSaidR && sounds is "ː" or "." or "ˈ" or "ˌ");
            start += rule?.Written.Length ?? 1;
        }

        return said.ToString();
    }

    /// <summary>
    /// Whether this is the r that the sound before it already holds. It is another if a syllable starts between two
    /// that are both written, as in "overrun".
    /// </summary>
    private static bool IsSameR(IpaContext at) =>
        at.Ipa[at.Start] == 'ɹ' && !(at.StartsSyllable && at.Previous is 'ɹ' or 'ɚ' or 'ɝ');

    private static IpaRule? RuleFor(IpaContext at)
    {
        bool Fits(IpaRule rule) =>
            at.Ipa.AsSpan(at.Start).StartsWith(rule.Written)
            && (rule.When is null || rule.When(at with { End = at.Start + rule.Written.Length }));

        return EnglishIpaRules.ByFirstSymbol[at.Ipa[at.Start]].FirstOrDefault(Fits);
    }
}
