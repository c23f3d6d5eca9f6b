using System.Runtime.CompilerServices;

namespace UnitSelect.Text.Rewriting;

/// <summary>
/// Runs stages of rules over a word or a phrase, each from left to right. A left context sees what its stage has
/// written so far, except where that is in another alphabet. Allocates nothing once it has grown; not thread-safe.
/// </summary>
internal sealed class Rewriter(RewriteRules rules)
{
    // Far more than any language needs. It stops rules that feed each other from filling the memory.
    private const int LargestGrowth = 8;

    // Both hold their symbols from Stage.Behind on, with room for Stage.Ahead more.
    private byte[] _symbols = [];
    private byte[] _written = [];
    private int _count;

    /// <summary>Set it to learn which rules wrote each symbol.</summary>
    public RewriteTrace? Trace { get; set; }

    private Span<byte> Symbols => _symbols.AsSpan(Stage.Behind, _count);

    /// <summary>The phone codes of a lower-case word, without marks. Valid until the next call.</summary>
    public ReadOnlySpan<byte> Pronounce(ReadOnlySpan<char> word)
    {
        LoadWord(word);
        Trace?.BeginWord(_count);
        Run(StageKind.Spelling, StageKind.Word);
        Trace?.EndWord([.. Symbols]);
        return KeepSounds(Symbols);
    }

    /// <summary>
    /// Rewrites phone codes that have an edge before, between and after the words. The result may hold marks.
    /// </summary>
    public ReadOnlySpan<byte> Rewrite(ReadOnlySpan<byte> phrase, StageKind kind)
    {
        phrase.CopyTo(Reserve(phrase.Length));
        _count = phrase.Length;
        Run(kind, kind);
        return Symbols;
    }

    /// <summary>Drops the marks and edges, in place.</summary>
    private static Span<byte> KeepSounds(Span<byte> symbols)
    {
        int sounds = 0;
        foreach (byte symbol in symbols)
        {
            symbols[sounds] = symbol;
            sounds += Symbol.IsSound(symbol) ? 1 : 0;
        }

        return symbols[..sounds];
    }

    /// <summary>Puts the word between two edges, and leaves out what is not in the alphabet.</summary>
    private void LoadWord(ReadOnlySpan<char> word)
    {
        Span<byte> symbols = Reserve(word.Length + 2);
        symbols[0] = Symbol.WordEdge;
        int count = 1;
        foreach (char letter in word)
        {
            int index = rules.Letters.IndexOf(letter);
            if (index >= 0)
            {
                symbols[count] = Symbol.OfLetter(index);
                count++;
            }
        }

        symbols[count] = Symbol.WordEdge;
        _count = count + 1;
    }

    /// <summary>Room for an input of this length, in buffers that can hold all that it may grow to.</summary>
    private Span<byte> Reserve(int length)
    {
        int needed = Stage.Behind + (LargestGrowth * length) + Stage.Ahead;
        if (_symbols.Length < needed)
        {
            _symbols = new byte[2 * needed];
            _written = new byte[2 * needed];
        }

        return _symbols.AsSpan(Stage.Behind, length);
    }

    private void Run(StageKind first, StageKind last)
    {
        int limit = LargestGrowth * _count;
        foreach (Stage stage in rules.Stages)
        {
            if (stage.Kind < first || stage.Kind > last)
            {
                continue;
            }

            ReadOnlySpan<byte> input = _symbols.AsSpan(0, Stage.Behind + _count + Stage.Ahead);

            // Letters cannot be kept as phones, and a trace must see every symbol.
            bool maySkip = stage.Kind != StageKind.Sounds && Trace is null;
            int unaffected = maySkip ? stage.Unaffected(input) : 0;
            if (unaffected < _count)
            {
                _count = Apply(stage, input, Stage.Behind + unaffected, limit);
                (_symbols, _written) = (_written, _symbols);
                Trace?.EndStage();
            }
        }
    }

    /// <summary>Keeps what comes before the start, rewrites the rest, and returns the new length.</summary>
    private int Apply(Stage stage, ReadOnlySpan<byte> input, int start, int limit)
    {
        Span<byte> output = _written;
        input[..start].CopyTo(output);
        bool changesAlphabet = stage.Kind == StageKind.Sounds;
        int end = Stage.Behind + _count;
        int written = start;

        // Nothing is inserted before the first edge, or twice at one place.
        bool mayInsert = start > Stage.Behind;
        int at = start;
        while (at < end)
        {
            ReadOnlySpan<byte> before = changesAlphabet ? input[..at] : output[..written];
            if (stage.Find(before, input[at..], mayInsert) is { } rule)
            {
                int unread = end - at - rule.Focus.Length;
                if (written + rule.Outputs.Length + unread <= limit)
                {
                    written = WriteOutputs(stage, rule, input, at, output, written);
                }

                at += rule.Focus.Length;
                mayInsert = !rule.Inserts;
                continue;
            }

            // A letter that no rule reads has no sound. Only an apostrophe can be such a letter.
            if (!changesAlphabet || !Symbol.IsSound(input[at]))
            {
                output[written] = input[at];
                written++;
                Trace?.Copy(at - Stage.Behind);
            }

            at++;
            mayInsert = true;
        }

        return written - Stage.Behind;
    }

    /// <summary>Writes for a rule that fits at a place of the input, and returns the new end of the output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WriteOutputs(
        Stage stage,
        CompiledRule rule,
        ReadOnlySpan<byte> input,
        int at,
        Span<byte> output,
        int written
    )
    {
        foreach ((int place, int map) in rule.Outputs)
        {
            byte read = rule.Inserts ? Symbol.WordEdge : input[at + place];
            output[written] = stage.Map(map, read);
            written++;
            Trace?.Write(rule.Number, at - Stage.Behind, rule.Focus.Length);
        }

        return written;
    }
}
