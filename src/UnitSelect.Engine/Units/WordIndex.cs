using UnitSelect.Engine.Contexts;

namespace UnitSelect.Engine.Units;

/// <summary>
/// An open-addressed hash table from <see cref="PhoneContext.WordKey"/> to recorded phones, -1 where empty.
/// </summary>
internal static class WordIndex
{
    public const int MaxMatches = 3;

    private const int MaxProbes = 24;

    public static int[] Build(ReadOnlySpan<PhoneContext> contexts)
    {
        int[] table = new int[(3 * contexts.Length / 2) + MaxProbes];
        table.AsSpan().Fill(-1);
        Span<int> matches = stackalloc int[MaxMatches];
        for (int phone = 0; phone < contexts.Length; phone++)
        {
            uint key = contexts[phone].WordKey;
            if (key != 0 && Find(table, contexts, key, matches) < MaxMatches)
            {
                Span<int> probes = table.AsSpan(Home(key, table.Length), MaxProbes);
                if (probes.IndexOf(-1) is >= 0 and int free)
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
        int count = 0;
        foreach (int phone in table.Slice(Home(key, table.Length), key == 0 ? 0 : MaxProbes))
        {
            if (phone < 0 || count == matches.Length)
            {
                break;
            }

            if (contexts[phone].WordKey == key)
            {
                matches[count++] = phone;
            }
        }

        return count;
    }

    private static int Home(uint key, int length) => (int)((key * (ulong)(length - MaxProbes + 1)) >> 32);
}
