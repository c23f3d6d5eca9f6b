using System.Runtime.CompilerServices;

namespace UnitSelect.Text.Rewriting;

/// <summary>Where an <see cref="Automaton"/> lies in the tables. One without columns always holds.</summary>
internal readonly record struct Context(int Columns, int Width, int Transitions);

/// <summary>A rule as it runs.</summary>
/// <param name="Number">In the order of compiling.</param>
/// <param name="Left">Reads backwards from before the focus.</param>
/// <param name="Right">Reads on from after it.</param>
/// <param name="Focus">For each place, a map that is not 0 for the symbols allowed there.</param>
/// <param name="Outputs">For each symbol written, a place of the focus and the map from what stands there.</param>
internal sealed record CompiledRule(
    int Number,
    Context Left,
    Context Right,
    int[] Focus,
    (int Place, int Map)[] Outputs
);

/// <summary>
/// The tables that all rules of a pack share. A map has a byte for each symbol, and is known by its offset. Immutable.
/// </summary>
internal sealed class RuleTables(int[] code, byte[] maps, ushort[] transitions)
{
    public const int NoContext = -1;

    /// <summary>
    /// In the code stand its number, its contexts, the lengths of its focus and its output, and then those two.
    /// </summary>
    public CompiledRule RuleAt(int offset)
    {
        Context ContextAt(int at) => at == NoContext ? default : new Context(code[at], code[at + 1], code[at + 2]);
        int[] focus = [.. code.AsSpan(offset + 5, code[offset + 3])],
            outputs = [.. code.AsSpan(offset + 5 + focus.Length, 2 * code[offset + 4])];
        return new CompiledRule(
            code[offset],
            ContextAt(code[offset + 1]),
            ContextAt(code[offset + 2]),
            focus,
            [.. outputs.Chunk(2).Select(pair => (pair[0], pair[1]))]
        );
    }

    public byte Map(int map, byte symbol) => maps[map + symbol];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Context context, ReadOnlySpan<byte> symbols, int at, int step)
    {
        int state = context.Width == 0 ? Automaton.Accepted : Automaton.Start,
            table = context.Transitions - (Automaton.Start * context.Width);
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
        HashSet<int> states = [context.Width == 0 ? Automaton.Accepted : Automaton.Start];
        for (; skipped > 0 && !states.Contains(Automaton.Accepted); skipped--)
        {
            states =
            [
                .. states
                    .SelectMany(state =>
                        Enumerable.Range(0, context.Width).Select(column => Next(context, state, column))
                    )
                    .Where(state => state != Automaton.Rejected),
            ];
        }

        bool[] allowed = new bool[Symbol.Count];
        foreach (int state in states.Contains(Automaton.Accepted) ? [Automaton.Accepted] : states)
        {
            for (int symbol = 0; symbol < allowed.Length; symbol++)
            {
                allowed[symbol] |=
                    state == Automaton.Accepted
                    || Next(context, state, maps[context.Columns + symbol]) != Automaton.Rejected;
            }
        }

        return allowed;
    }

    private int Next(Context context, int state, int column) =>
        transitions[context.Transitions + ((state - Automaton.Start) * context.Width) + column];
}
