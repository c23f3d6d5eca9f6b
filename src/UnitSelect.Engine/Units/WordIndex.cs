using UnitSelect.Engine.Contexts;

namespace UnitSelect.Engine.Units;

/// <summary>
/// An open-addressed hash table from <see cref="PhoneContext.WordKey"/> to recorded phones, -1 where empty.
/// </summary>
internal static class WordIndex
{
    public const int MaxMatches = 3;

    private const int MaxProbes = 24;
    private const int Empty = -1;

    public static int[] Build(ReadOnlySpan<PhoneContext> contexts)
    {
        // The table is at most two thirds full, and has room at its end so that probes need not wrap round.
        int[] table = new int[(3 * contexts.Length / 2) + MaxProbes];
        table.AsSpan().Fill(Empty);
        Span<int> matches = stackalloc int[MaxMatches];
        for (int phone = 0; phone < contexts.Length; phone++)
        {
            uint key = contexts[phone].WordKey;
            if (key != 0 && Find(table, contexts, key, matches) < MaxMatches)
            {
                Span<int> probes = table.AsSpan(Home(key, table.Length), MaxProbes);
                int free = probes.IndexOf(Empty);
                if (free >= 0)
                {
                    probes[free] = phone;
                }
            }
        }

        return table;
    }

    /// <summary>Returns how many phones it put in <paramref name="matches"/>.</summary>
    public static int Find(ReadOnlySpan<int> table, ReadOnlySpan<PhoneContext> contexts, uint key, Span<int> matches)
    {
        if (key == 0)
        {
            return 0;
        }

        int count = 0;
        foreach (int phone in table.Slice(Home(key, table.Length), MaxProbes))
        {
            if (phone < 0 || count == matches.Length)
            {
                break;
            }

            if (contexts[phone].WordKey == key)
            {
                matches[count] = phone;
                count++;
            }
        }

        return count;
    }

    // The first place to probe: the key, scaled from 32 bits to the places that leave room for all the probes.
    private static int Home(uint key, int length) => (int)((key * (ulong)(length - MaxProbes + 1)) >> 32);
}
