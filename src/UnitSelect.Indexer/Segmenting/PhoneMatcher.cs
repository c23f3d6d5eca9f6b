using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Segmenting;

/// <summary>Pairs the phones that were said with those that the text predicts, by the fewest edits.</summary>
internal static class PhoneMatcher
{
    // A gap is a phone that was inserted or dropped. Vowels and consonants are the two kinds.
    private const int GapCost = 3;
    private const int SameKindCost = 2;
    private const int OtherKindCost = 5;

    /// <summary>
    /// For each said phone, the index of its expected one. An inserted phone shares that of the phone before it.
    /// </summary>
    public static int[] Match(byte[] said, byte[] expected, PhoneSet phones)
    {
        int[,] costs = EditCosts(said, expected, phones);
        int[] matches = new int[said.Length];
        int i = said.Length;
        int j = expected.Length;
        while (i > 0 && j > 0)
        {
            matches[i - 1] = j - 1;
            if (costs[i, j] == costs[i - 1, j - 1] + SubstitutionCost(said[i - 1], expected[j - 1], phones))
            {
                i--;
                j--;
            }
            else if (costs[i, j] == costs[i - 1, j] + GapCost)
            {
                i--;
            }
            else
            {
                j--;
            }
        }

        return matches;
    }

    /// <summary>At [i, j], the least cost of pairing the first i said phones with the first j expected ones.</summary>
    private static int[,] EditCosts(byte[] said, byte[] expected, PhoneSet phones)
    {
        int[,] costs = new int[said.Length + 1, expected.Length + 1];
        for (int j = 1; j <= expected.Length; j++)
        {
            costs[0, j] = GapCost * j;
        }

        for (int i = 1; i <= said.Length; i++)
        {
            costs[i, 0] = GapCost * i;
            for (int j = 1; j <= expected.Length; j++)
            {
                int paired = costs[i - 1, j - 1] + SubstitutionCost(said[i - 1], expected[j - 1], phones);
                int gapped = Math.Min(costs[i - 1, j], costs[i, j - 1]) + GapCost;
                costs[i, j] = Math.Min(paired, gapped);
            }
        }

        return costs;
    }

    private static int SubstitutionCost(byte said, byte expected, PhoneSet phones)
    {
        if (said == expected)
        {
            return 0;
        }

        bool isSameKind = phones[said].Is(PhoneFeatures.Vowel) == phones[expected].Is(PhoneFeatures.Vowel);
        return isSameKind ? SameKindCost : OtherKindCost;
    }
}
