using System.Runtime.InteropServices;

namespace UnitSelect.Text.Rewriting;

/// <summary>
/// Runs stages of rules over a word or a phrase, each from left to right. A left context sees what its stage has
/// written so far, except where that is in another alphabet. Allocates nothing once it has grown; not thread-safe.
/// </summary>
internal sealed class Rewriter(RewriteRules rules)
{
    // Far more than any language needs. It stops rules that feed each other from filling the memory.
    private const int LargestGrowth = 8;

    private List<byte> _symbols = [];
    private List<byte> _written = [];

    /// <summary>Set it to learn which rules wrote each symbol.</summary>
    public RewriteTrace? Trace { get; set; }

    /// <summary>The phone codes of a lower-case word, without marks. Valid until the next call.</summary>
    public ReadOnlySpan<byte> Pronounce(ReadOnlySpan<char> word)
    {
        _symbols.Clear();
        _symbols.Add(Symbol.WordEdge);
        foreach (char letter in word)
        {
            if (rules.Letters.IndexOf(letter) is >= 0 and int found)
            {
                _symbols.Add((byte)(found + 1));
            }
        }

        _symbols.Add(Symbol.WordEdge);
        Trace?.BeginWord(_symbols.Count);
        Run(StageKind.Spelling, StageKind.Word);
        Trace?.EndWord(_symbols);
        _symbols.RemoveAll(symbol => !Symbol.IsSound(symbol));
        return CollectionsMarshal.AsSpan(_symbols);
    }

    /// <summary>Rewrites phone codes that have an edge before, between and after the words. The result may hold marks.</summary>
    public ReadOnlySpan<byte> Rewrite(ReadOnlySpan<byte> phrase, StageKind kind)
    {
        _written.Clear();
        _written.AddRange(phrase);
        (_symbols, _written) = (_written, _symbols);
        Run(kind, kind);
        return CollectionsMarshal.AsSpan(_symbols);
    }

    private void Run(StageKind first, StageKind last)
    {
        int limit = LargestGrowth * _symbols.Count;
        for (int index = 0; index < rules.StageCount; index++)
        {
            if (rules[index] is var stage && stage.Kind >= first && stage.Kind <= last)
            {
                Apply(stage, CollectionsMarshal.AsSpan(_symbols), limit);
                (_symbols, _written) = (_written, _symbols);
                Trace?.EndStage();
            }
        }
    }

    private void Apply(in RewriteRules.Stage stage, ReadOnlySpan<byte> input, int limit)
    {
        bool isSounds = stage.Kind == StageKind.Sounds;
        _written.Clear();
        for (int at = 0; at < input.Length;)
        {
            if (at > 0 && stage.Find(RewriteRules.Insertions, isSounds ? input[..at] : CollectionsMarshal.AsSpan(_written), input[at..]) is { IsFound: true } insertion)
            {
                Write(stage, insertion, input, at, limit);
            }

            if (stage.Find(input[at], isSounds ? input[..at] : CollectionsMarshal.AsSpan(_written), input[at..]) is { IsFound: true } rule)
            {
                Write(stage, rule, input, at, limit);
                at += Math.Max(1, rule.Focus.Length);
            }
            else
            {
                // An apostrophe is the only letter that may lack a sound.
                if (!isSounds || !Symbol.IsSound(input[at]))
                {
                    _written.Add(input[at]);
                    Trace?.Copy(at);
                }

                at++;
            }
        }
    }

    private void Write(in RewriteRules.Stage stage, RewriteRules.Rule rule, ReadOnlySpan<byte> input, int at, int limit)
    {
        for (ReadOnlySpan<int> outputs = rule.Outputs; !outputs.IsEmpty && _written.Count < limit; outputs = outputs[2..])
        {
            _written.Add(stage.Map(outputs[1], rule.Focus.IsEmpty ? Symbol.WordEdge : input[at + outputs[0]]));
            Trace?.Write(rule.Number, at, rule.Focus.Length);
        }
    }
}
