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
        Span<byte> symbols = Reserve(word.Length + 2);
        (symbols[0], _count) = (Symbol.WordEdge, 1);
        foreach (char letter in word)
        {
            symbols[_count] = (byte)(rules.Letters.IndexOf(letter) + 1);
            _count += symbols[_count] > 0 ? 1 : 0;
        }

        symbols[_count++] = Symbol.WordEdge;
        Trace?.BeginWord(_count);
        Run(StageKind.Spelling, StageKind.Word);
        Trace?.EndWord([.. Symbols]);

        symbols = Symbols;
        int sounds = 0;
        foreach (byte symbol in symbols)
        {
            symbols[sounds] = symbol;
            sounds += Symbol.IsSound(symbol) ? 1 : 0;
        }

        return symbols[..sounds];
    }

    /// <summary>
    /// Rewrites phone codes that have an edge before, between and after the words. The result may hold marks.
    /// </summary>
    public ReadOnlySpan<byte> Rewrite(ReadOnlySpan<byte> phrase, StageKind kind)
    {
        phrase.CopyTo(Reserve(_count = phrase.Length));
        Run(kind, kind);
        return Symbols;
    }

    private Span<byte> Reserve(int length)
    {
        int needed = Stage.Behind + (LargestGrowth * length) + Stage.Ahead;
        (_symbols, _written) =
            _symbols.Length < needed ? (new byte[2 * needed], new byte[2 * needed]) : (_symbols, _written);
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
            int unaffected = stage.Kind == StageKind.Sounds || Trace is not null ? 0 : stage.Unaffected(input);
            if (unaffected < _count)
            {
                _count = Apply(stage, input, Stage.Behind + unaffected, limit);
                (_symbols, _written) = (_written, _symbols);
                Trace?.EndStage();
            }
        }
    }

    // Copies what comes before the start, and returns how many symbols it wrote.
    private int Apply(Stage stage, ReadOnlySpan<byte> input, int start, int limit)
    {
        Span<byte> output = _written;
        input[..start].CopyTo(output);
        (bool isSounds, bool mayInsert, int end, int written) = (
            stage.Kind == StageKind.Sounds,
            start > Stage.Behind,
            Stage.Behind + _count,
            start
        );
        for (int at = start; at < end; )
        {
            if (stage.Find(isSounds ? input[..at] : output[..written], input[at..], mayInsert) is { } rule)
            {
                int rest = end - at - rule.Focus.Length;
                foreach ((int place, int map) in written + rule.Outputs.Length + rest <= limit ? rule.Outputs : [])
                {
                    output[written++] = stage.Map(map, rule.Focus.Length == 0 ? Symbol.WordEdge : input[at + place]);
                    Trace?.Write(rule.Number, at - Stage.Behind, rule.Focus.Length);
                }

                (at, mayInsert) = (at + rule.Focus.Length, rule.Focus.Length > 0);
                continue;
            }

            // An apostrophe is the only letter that may lack a sound.
            if (!isSounds || !Symbol.IsSound(input[at]))
            {
                output[written++] = input[at];
                Trace?.Copy(at - Stage.Behind);
            }

            (at, mayInsert) = (at + 1, true);
        }

        return written - Stage.Behind;
    }
}
