using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UnitSelect.Text.Rewriting;

/// <summary>
/// The rules of one stage. For each of five places around the current one, a bit mask tells which rules allow the
/// symbol there. Only a rule that all five masks allow is tried in full, and at most places there is none. Immutable.
/// </summary>
internal sealed class Stage
{
    /// <summary>How many symbols a caller must have before the current one. Padding may be any symbol.</summary>
    public const int Behind = 2;

    /// <summary>How many it must have from the current one on.</summary>
    public const int Ahead = 3;

    // A mask has a bit for each rule of its bank.
    private const int RulesPerBank = 64;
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
        Kind = kind;
        _rules = [.. rules.Where(rule => rule.Inserts), .. rules.Where(rule => !rule.Inserts)];
        _tables = tables;
        int banks = (rules.Length + RulesPerBank - 1) / RulesPerBank;
        _masks = new ulong[banks * BankSize];
        for (int index = 0; index < _rules.Length; index++)
        {
            AddToMasks(index);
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
        // A byte cannot index past its table, so the bounds checks are left out.
        ref ulong masks = ref MemoryMarshal.GetArrayDataReference(_anyMasks);

        // The symbols a to e are a window that slides along, with c at the current place.
        nuint a = symbols[0];
        nuint b = symbols[1];
        nuint c = symbols[2];
        nuint d = symbols[3];
        ReadOnlySpan<byte> entering = symbols[(Behind + Ahead - 1)..^1];
        int count = 0;
        foreach (nuint e in entering)
        {
            ulong fitting =
                Unsafe.Add(ref masks, a)
                & Unsafe.Add(ref masks, Symbol.Count + b)
                & Unsafe.Add(ref masks, (2 * Symbol.Count) + c)
                & Unsafe.Add(ref masks, (3 * Symbol.Count) + d)
                & Unsafe.Add(ref masks, (4 * Symbol.Count) + e);
            if (fitting != 0)
            {
                break;
            }

            a = b;
            b = c;
            c = d;
            d = e;
            count++;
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
            if (fitting == 0)
            {
                continue;
            }

            int firstRule = bank / BankSize * RulesPerBank;
            if (FirstThatHolds(firstRule, fitting, before[Behind..], rest[..^Ahead], mayInsert) is { } rule)
            {
                return rule;
            }
        }

        return null;
    }

    /// <summary>Sets a rule's bit for every symbol that it allows at each place.</summary>
    private void AddToMasks(int index)
    {
        (int bank, int bit) = Math.DivRem(index, RulesPerBank);
        for (int place = -Behind; place < Ahead; place++)
        {
            bool[] allowed = AllowedAt(_rules[index], place);
            int start = (Behind + place) * Symbol.Count;
            for (int symbol = 0; symbol < allowed.Length; symbol++)
            {
                if (allowed[symbol])
                {
                    _masks[(bank * BankSize) + start + symbol] |= 1UL << bit;
                    _anyMasks[start + symbol] |= 1UL << bit;
                }
            }
        }
    }

    /// <summary>For each symbol, whether a rule allows it at a place that counts from the start of its focus.</summary>
    private bool[] AllowedAt(CompiledRule rule, int place)
    {
        if (place < 0)
        {
            return _tables.Allows(rule.Left, skipped: -1 - place);
        }

        if (place >= rule.Focus.Length)
        {
            return _tables.Allows(rule.Right, skipped: place - rule.Focus.Length);
        }

        bool[] allowed = new bool[Symbol.Count];
        for (int symbol = 0; symbol < allowed.Length; symbol++)
        {
            allowed[symbol] = _tables.Map(rule.Focus[place], (byte)symbol) != 0;
        }

        return allowed;
    }

    /// <summary>Tries in full each rule of a bank whose bit is set, lowest first. The spans have no padding.</summary>
    private CompiledRule? FirstThatHolds(
        int firstRule,
        ulong fitting,
        ReadOnlySpan<byte> before,
        ReadOnlySpan<byte> rest,
        bool mayInsert
    )
    {
        for (; fitting != 0; fitting &= fitting - 1)
        {
            CompiledRule rule = _rules[firstRule + BitOperations.TrailingZeroCount(fitting)];
            if (
                StartsWith(rest, rule.Focus)
                && (mayInsert || !rule.Inserts)
                && _tables.Holds(rule.Right, rest, rule.Focus.Length, step: 1)
                && _tables.Holds(rule.Left, before, before.Length - 1, step: -1)
            )
            {
                return rule;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StartsWith(ReadOnlySpan<byte> symbols, int[] focus)
    {
        int place = 0;
        while (place < focus.Length && place < symbols.Length && _tables.Map(focus[place], symbols[place]) != 0)
        {
            place++;
        }

        return place == focus.Length;
    }
}
