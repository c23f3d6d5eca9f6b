using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Segmenting;

/// <summary>Pairs the phones that were said with those that the text predicts, by the fewest edits.</summary>
internal static class PhoneMatcher
{
    private const int Gap = 3;

    /// <summary>
    /// For each said phone, the index of its expected one. An inserted phone shares that of the phone before it.
    /// </summary>
    public static int[] Match(byte[] said, byte[] expected, PhoneSet phones)
    {
        int Substitution(int i, int j) =>
            said[i] == expected[j] ? 0
            : phones[said[i]].Is(PhoneFeatures.Vowel) == phones[expected[j]].Is(PhoneFeatures.Vowel) ? 2
            : 5;
        int[,] costs = new int[said.Length + 1, expected.Length + 1];
        for (int i = 0; i <= said.Length; i++)
        {
            for (int j = 0; j <= expected.Length; j++)
            {
                costs[i, j] =
                    i == 0 || j == 0
                        ? Gap * (i + j)
                        : Math.Min(
                            costs[i - 1, j - 1] + Substitution(i - 1, j - 1),
                            Math.Min(costs[i - 1, j], costs[i, j - 1]) + Gap
                        );
            }
        }

        int[] matches = new int[said.Length];
        for (int i = said.Length, j = expected.Length; i > 0 && j > 0; )
        {
            matches[i - 1] = j - 1;
            (i, j) =
                costs[i, j] == costs[i - 1, j - 1] + Substitution(i - 1, j - 1) ? (i - 1, j - 1)
                : costs[i, j] == costs[i - 1, j] + Gap ? (i - 1, j)
                : (i, j - 1);
        }

        return matches;
    }
}
