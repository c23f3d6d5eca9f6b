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

    // Stands for "the stem is as it is written".
    private const string Unchanged = "-";

    // From an ending to its rules. A rule is three runs, each after its length: the parts of a Rule in turn.
    private readonly StringTable _rules = new(image);

    public static byte[] Compile(List<SourceLine> lines, Phonology phonology)
    {
        var table = new StringTableBuilder();
        foreach (SourceLine line in lines)
        {
            AddRules(line, phonology, table);
        }

        return table.ToArray();
    }

    public bool IsEnding(ReadOnlySpan<char> letters) => _rules.Contains(letters);

    /// <summary>Adds the codes and returns true if some rule finds a stem. Longer endings are tried first.</summary>
    public bool TryDerive(ReadOnlySpan<char> word, Lexicon lexicon, List<byte> codes)
    {
        Span<char> buffer = stackalloc char[word.Length + MaxEnding];
        for (int cut = Math.Max(MinStem, word.Length - MaxEnding); cut < word.Length; cut++)
        {
            ReadOnlySpan<char> rules = _rules.Find<char>(word[cut..]);
            while (!rules.IsEmpty)
            {
                Rule rule = Rule.Take(ref rules);
                ReadOnlySpan<byte> stem = lexicon.First(rule.StemOf(word[..cut], buffer));
                if (!stem.IsEmpty && rule.MayFollow(stem[^1]))
                {
                    codes.AddRange(stem);
                    rule.AddPhones(codes);
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Adds an ending to the pronunciation in <paramref name="codes"/>, which is not empty.</summary>
    public void AddEnding(ReadOnlySpan<char> ending, List<byte> codes)
    {
        ReadOnlySpan<char> rules = _rules.Find<char>(ending);
        while (!rules.IsEmpty)
        {
            Rule rule = Rule.Take(ref rules);
            if (rule.KeepsStem && rule.MayFollow(codes[^1]))
            {
                rule.AddPhones(codes);
                return;
            }
        }
    }

    /// <summary>Adds a rule for each end of the stem that the line lists.</summary>
    private static void AddRules(SourceLine line, Phonology phonology, StringTableBuilder table)
    {
        if (
            line.Text.Split('|', StringSplitOptions.TrimEntries)
            is not [{ Length: > 0 and <= MaxEnding } ending, string stemEnds, string after, string added]
        )
        {
            throw line.Error(
                "expected 'ending | ends of the stem | last phones of the stem | added phones', "
                    + $"the ending of 1 to {MaxEnding} letters"
            );
        }

        char[] Codes(string phones) =>
            Array.ConvertAll(phonology.ParseCodes(SourceLine.Split(phones), line.Error), code => (char)code);

        char[] phoneRuns = [.. Counted(Codes(after)), .. Counted(Codes(added))];
        foreach (string stemEnd in SourceLine.Split(stemEnds).DefaultIfEmpty(Unchanged))
        {
            char[] letters = stemEnd == Unchanged ? [] : [.. stemEnd.Take(MaxEnding)];
            table.Append<char>(ending, [.. Counted(letters), .. phoneRuns]);
        }
    }

    private static char[] Counted(char[] run) => [(char)run.Length, .. run];

    /// <summary>One way to take an ending off a word.</summary>
    /// <param name="stemEnd">The letters that the ending replaced, or <see cref="Doubled"/>.</param>
    /// <param name="after">The codes that the stem may end in. None stands for any.</param>
    /// <param name="added">The codes of the ending.</param>
    private readonly ref struct Rule(ReadOnlySpan<char> stemEnd, ReadOnlySpan<char> after, ReadOnlySpan<char> added)
    {
        private readonly ReadOnlySpan<char> _stemEnd = stemEnd;
        private readonly ReadOnlySpan<char> _after = after;
        private readonly ReadOnlySpan<char> _added = added;

        public bool KeepsStem => _stemEnd.IsEmpty;

        public static Rule Take(scoped ref ReadOnlySpan<char> rules) =>
            new(stemEnd: TakeRun(ref rules), after: TakeRun(ref rules), added: TakeRun(ref rules));

        /// <summary>The stem of a word that has these letters before its ending, or nothing.</summary>
        public ReadOnlySpan<char> StemOf(ReadOnlySpan<char> letters, Span<char> buffer)
        {
            if (_stemEnd is [Doubled])
            {
                return letters[^1] == letters[^2] ? letters[..^1] : [];
            }

            letters.CopyTo(buffer);
            _stemEnd.CopyTo(buffer[letters.Length..]);
            return buffer[..(letters.Length + _stemEnd.Length)];
        }

        public bool MayFollow(byte code) => _after.IsEmpty || _after.Contains((char)code);

        public void AddPhones(List<byte> codes)
        {
            foreach (char code in _added)
            {
                codes.Add((byte)code);
            }
        }

        private static ReadOnlySpan<char> TakeRun(scoped ref ReadOnlySpan<char> rules)
        {
            ReadOnlySpan<char> run = rules.Slice(1, rules[0]);
            rules = rules[(1 + run.Length)..];
            return run;
        }
    }
}
