using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Lexicons;

/// <summary>Pronounces an unlisted word as a listed stem and an ending. Immutable.</summary>
internal sealed class Suffixes(ReadOnlyMemory<byte> image)
{
    private const int MaxEnding = 8;
    private const int MinStem = 3;

    // Stands for "the stem's last letter is doubled before the ending".
    private const char Doubled = '=';

    // From an ending to its rules. A rule is three counted runs: stem letters, last phones of the stem, added phones.
    private readonly StringTable _rules = new(image);

    public static byte[] Compile(List<SourceLine> lines, Phonology phonology)
    {
        var table = new StringTableBuilder();
        foreach (SourceLine line in lines)
        {
            if (
                line.Text.Split('|', StringSplitOptions.TrimEntries)
                is not [{ Length: > 0 and <= MaxEnding } ending, string stems, string after, string added]
            )
            {
                throw line.Error(
                    $"expected 'ending | ends of the stem | last phones of the stem | added phones', the ending of 1 to {MaxEnding} letters"
                );
            }

            char[] Run(string phones) =>
                Counted([.. phonology.ParseCodes(SourceLine.Split(phones), line.Error).Select(code => (char)code)]);
            foreach (string stem in SourceLine.Split(stems).DefaultIfEmpty("-"))
            {
                table.Append<char>(
                    ending,
                    [.. Counted(stem == "-" ? [] : [.. stem.Take(MaxEnding)]), .. Run(after), .. Run(added)]
                );
            }
        }

        return table.ToArray();
    }

    public bool IsEnding(ReadOnlySpan<char> letters) => _rules.Contains(letters);

    /// <summary>Adds the codes and returns true if some rule finds a stem. Longer endings are tried first.</summary>
    public bool TryDerive(ReadOnlySpan<char> word, Lexicon lexicon, List<byte> codes)
    {
        Span<char> stem = stackalloc char[word.Length + MaxEnding];
        for (int cut = Math.Max(MinStem, word.Length - MaxEnding); cut < word.Length; cut++)
        {
            for (ReadOnlySpan<char> rules = _rules.Find<char>(word[cut..]); !rules.IsEmpty; )
            {
                ReadOnlySpan<char> restored = Take(ref rules),
                    after = Take(ref rules),
                    added = Take(ref rules);
                word[..cut].CopyTo(stem);
                restored.CopyTo(stem[cut..]);
                int length =
                    restored is not [Doubled] ? cut + restored.Length
                    : word[cut - 1] == word[cut - 2] ? cut - 1
                    : 0;
                ReadOnlySpan<byte> known = lexicon.First(stem[..length]);
                if (!known.IsEmpty && Allows(after, known[^1]))
                {
                    codes.AddRange(known);
                    Add(added, codes);
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Adds an ending to the pronunciation in <paramref name="codes"/>, which is not empty.</summary>
    public void AddEnding(ReadOnlySpan<char> ending, List<byte> codes)
    {
        for (ReadOnlySpan<char> rules = _rules.Find<char>(ending); !rules.IsEmpty; )
        {
            ReadOnlySpan<char> restored = Take(ref rules),
                after = Take(ref rules),
                added = Take(ref rules);
            if (restored.IsEmpty && Allows(after, codes[^1]))
            {
                Add(added, codes);
                return;
            }
        }
    }

    private static bool Allows(ReadOnlySpan<char> after, byte last) => after.IsEmpty || after.Contains((char)last);

    private static void Add(ReadOnlySpan<char> added, List<byte> codes)
    {
        foreach (char code in added)
        {
            codes.Add((byte)code);
        }
    }

    private static char[] Counted(char[] run) => [(char)run.Length, .. run];

    private static ReadOnlySpan<char> Take(scoped ref ReadOnlySpan<char> rules)
    {
        ReadOnlySpan<char> run = rules.Slice(1, rules[0]);
        rules = rules[(1 + run.Length)..];
        return run;
    }
}
