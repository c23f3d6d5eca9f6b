using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UnitSelect.Text.Rewriting;

/// <summary>
/// The rules of one stage. For each of five places around the current one, a bit mask tells which rules allow the
/// symbol there, so that few rules are tried in full, and at most places none. Immutable.
/// </summary>
internal sealed class Stage
{
    /// <summary>
    /// How many symbols a caller must have before the current one, and from it on; padding may be any symbol.
    /// </summary>
    public const int Behind = 2,
        Ahead = 3;

    private const int Bits = 64;
    private const int BankSize = (Behind + Ahead) * Symbol.Count;

    private readonly CompiledRule[] _rules;
    private readonly RuleTables _tables;

    // By bank of 64 rules, place and symbol.
    private readonly ulong[] _masks;

    // The banks laid over each other: enough to tell that no rule fits.
    private readonly ulong[] _anyMasks = new ulong[BankSize];

    /// <summary>The rules are best first.</summary>
    public Stage(StageKind kind, CompiledRule[] rules, RuleTables tables)
    {
        (Kind, _rules, _tables) = (kind, [.. rules.OrderBy(rule => rule.Focus.Length > 0)], tables);
        _masks = new ulong[(rules.Length + Bits - 1) / Bits * BankSize];
        foreach ((int index, CompiledRule rule) in _rules.Index())
        {
            for (int place = -Behind; place < Ahead; place++)
            {
                bool[]? allowed =
                    place < 0 ? tables.Allows(rule.Left, -1 - place)
                    : place >= rule.Focus.Length ? tables.Allows(rule.Right, place - rule.Focus.Length)
                    : null;
                Span<ulong> masks = _masks.AsSpan(
                    (index / Bits * BankSize) + ((Behind + place) * Symbol.Count),
                    Symbol.Count
                );
                for (int symbol = 0; symbol < masks.Length; symbol++)
                {
                    masks[symbol] |=
                        allowed?[symbol] ?? tables.Map(rule.Focus[place], (byte)symbol) != 0 ? 1UL << index : 0;
                }
            }
        }

        for (int i = 0; i < _masks.Length; i++)
        {
            _anyMasks[i % BankSize] |= _masks[i];
        }
    }

    public StageKind Kind { get; }

    public byte Map(int map, byte symbol) => _tables.Map(map, symbol);

    /// <summary>
    /// How many places in a row no rule can fit, from <see cref="Behind"/> on. The last <see cref="Ahead"/> symbols are
    /// padding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Unaffected(ReadOnlySpan<byte> symbols)
    {
        // A byte cannot index past its table.
        ref ulong masks = ref MemoryMarshal.GetArrayDataReference(_anyMasks);
        (nuint a, nuint b, nuint c, nuint d) = (symbols[0], symbols[1], symbols[2], symbols[3]);
        ReadOnlySpan<byte> entering = symbols[(Behind + Ahead - 1)..^1];
        int count = 0;
        foreach (nuint e in entering)
        {
            if (
                (
                    Unsafe.Add(ref masks, a)
                    & Unsafe.Add(ref masks, Symbol.Count + b)
                    & Unsafe.Add(ref masks, (2 * Symbol.Count) + c)
                    & Unsafe.Add(ref masks, (3 * Symbol.Count) + d)
                    & Unsafe.Add(ref masks, (4 * Symbol.Count) + e)
                ) != 0
            )
            {
                break;
            }

            (a, b, c, d, count) = (b, c, d, e, count + 1);
        }

        return count;
    }

    /// <summary>
    /// The best rule that fits between the two. One that inserts comes before all others, if
    /// <paramref name="mayInsert"/>.
    /// </summary>
    /// <param name="before">Starts with <see cref="Behind"/> symbols of padding.</param>
    /// <param name="rest">Ends with <see cref="Ahead"/> of them.</param>
    /// <param name="mayInsert">False once something has been inserted here.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CompiledRule? Find(ReadOnlySpan<byte> before, ReadOnlySpan<byte> rest, bool mayInsert)
    {
        ulong[] masks = _masks;
        for (int bank = 0; bank < masks.Length; bank += BankSize)
        {
            ulong fitting =
                masks[bank + before[^2]]
                & masks[bank + Symbol.Count + before[^1]]
                & masks[bank + (2 * Symbol.Count) + rest[0]]
                & masks[bank + (3 * Symbol.Count) + rest[1]]
                & masks[bank + (4 * Symbol.Count) + rest[2]];
            if (
                fitting != 0
                && FirstThatHolds(bank / BankSize * Bits, fitting, before[Behind..], rest[..^Ahead], mayInsert)
                    is { } rule
            )
            {
                return rule;
            }
        }

        return null;
    }

    private CompiledRule? FirstThatHolds(
        int first,
        ulong fitting,
        ReadOnlySpan<byte> before,
        ReadOnlySpan<byte> rest,
        bool mayInsert
    )
    {
        for (; fitting != 0; fitting &= fitting - 1)
        {
            CompiledRule rule = _rules[first + BitOperations.TrailingZeroCount(fitting)];
            int[] focus = rule.Focus;
            int place = 0;
            while (place < focus.Length && place < rest.Length && _tables.Map(focus[place], rest[place]) != 0)
            {
                place++;
            }

            if (
                place == focus.Length
                && (mayInsert || place > 0)
                && _tables.Holds(rule.Right, rest, place, 1)
                && _tables.Holds(rule.Left, before, before.Length - 1, -1)
            )
            {
                return rule;
            }
        }

        return null;
    }
}
