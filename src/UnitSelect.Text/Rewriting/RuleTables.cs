using System.Runtime.CompilerServices;

namespace UnitSelect.Text.Rewriting;

/// <summary>Where an <see cref="Automaton"/> lies in the tables. The default value always holds.</summary>
/// <param name="Columns">The map from a symbol to its column.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Transitions">The offset of its first row.</param>
internal readonly record struct Context(int Columns, int Width, int Transitions)
{
    public int FirstState => Width == 0 ? Automaton.Accepted : Automaton.Start;
}

/// <summary>A <see cref="RuleOutput"/> whose map is known by its offset.</summary>
internal readonly record struct CompiledOutput(int Place, int Map);

/// <summary>A rule as it runs.</summary>
/// <param name="Number">In the order of compiling.</param>
/// <param name="Left">Reads backwards from before the focus.</param>
/// <param name="Right">Reads on from after it.</param>
/// <param name="Focus">For each place, a map that is not 0 for the symbols allowed there.</param>
/// <param name="Outputs">For each symbol written, a place of the focus and the map from what stands there.</param>
internal sealed record CompiledRule(int Number, Context Left, Context Right, int[] Focus, CompiledOutput[] Outputs)
{
    /// <summary>Whether it reads nothing.</summary>
    public bool Inserts => Focus.Length == 0;
}

/// <summary>
/// The tables that all rules of a pack share. A map has a byte for each symbol, and is known by its offset. Immutable.
/// </summary>
internal sealed class RuleTables(int[] code, byte[] maps, ushort[] transitions)
{
    public const int NoContext = -1;

    // Before a rule's focus and outputs stand its number, its two contexts, and the lengths of those two lists.
    private const int RuleHeaderLength = 5;

    public CompiledRule RuleAt(int offset)
    {
        ReadOnlySpan<int> header = code.AsSpan(offset, RuleHeaderLength);
        ReadOnlySpan<int> rest = code.AsSpan(offset + RuleHeaderLength);
        int[] focus = [.. rest[..header[3]]];
        int[] outputs = [.. rest.Slice(focus.Length, 2 * header[4])];
        return new CompiledRule(
            Number: header[0],
            Left: ContextAt(header[1]),
            Right: ContextAt(header[2]),
            focus,
            [.. outputs.Chunk(2).Select(pair => new CompiledOutput(Place: pair[0], Map: pair[1]))]
        );
    }

    public byte Map(int map, byte symbol) => maps[map + symbol];

    /// <summary>Runs a context's automaton from a place, forwards or backwards by a step of 1 or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Context context, ReadOnlySpan<byte> symbols, int at, int step)
    {
        int state = context.FirstState;

        // The states before Start have no rows.
        int table = context.Transitions - (Automaton.Start * context.Width);
        ReadOnlySpan<byte> columns = maps.AsSpan(context.Columns, Symbol.Count);
        ushort[] next = transitions;
        for (; state >= Automaton.Start && (uint)at < (uint)symbols.Length; at += step)
        {
            state = next[table + columns[symbols[at]] + (state * context.Width)];
        }

        return state == Automaton.Accepted;
    }

    /// <summary>
    /// For each symbol, whether a context can hold with that symbol after <paramref name="skipped"/> others.
    /// </summary>
    public bool[] Allows(Context context, int skipped)
    {
        bool[] allowed = new bool[Symbol.Count];
        HashSet<int> states = StatesAfter(context, skipped);
        if (states.Contains(Automaton.Accepted))
        {
            Array.Fill(allowed, true);
            return allowed;
        }

        foreach (int state in states)
        {
            for (int symbol = 0; symbol < allowed.Length; symbol++)
            {
                allowed[symbol] |= Next(context, state, Map(context.Columns, (byte)symbol)) != Automaton.Rejected;
            }
        }

        return allowed;
    }

    private Context ContextAt(int offset) =>
        offset == NoContext ? default : new Context(code[offset], code[offset + 1], code[offset + 2]);

    /// <summary>The states that a context can be in after this many symbols, or as soon as it can accept.</summary>
    private HashSet<int> StatesAfter(Context context, int count)
    {
        IEnumerable<int> Successors(int state) =>
            Enumerable.Range(0, context.Width).Select(column => Next(context, state, column));

        HashSet<int> states = [context.FirstState];
        for (int read = 0; read < count && !states.Contains(Automaton.Accepted); read++)
        {
            states = [.. states.SelectMany(Successors)];
            states.Remove(Automaton.Rejected);
        }

        return states;
    }

    private int Next(Context context, int state, int column) =>
        transitions[context.Transitions + ((state - Automaton.Start) * context.Width) + column];
}
