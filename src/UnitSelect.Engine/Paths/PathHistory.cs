namespace UnitSelect.Engine.Paths;

/// <summary>The state that a path takes at one step.</summary>
internal readonly record struct Choice(int Step, int State);

/// <summary>
/// The undecided choices of a search, as a tree in which each entry points to the one before it on its path. Entries
/// are numbered in the order of their making, so a parent's number is the lower. Not thread-safe.
/// </summary>
internal sealed class PathHistory
{
    public const int None = -1;

    private const int FirstLength = 1024;

    // Rings whose length is a power of two.
    private Choice[] _choices = new Choice[FirstLength];
    private int[] _parents = new int[FirstLength];
    private int _lastDecided = None;
    private int _count;

    public Choice this[int entry] => _choices[entry & (_choices.Length - 1)];

    public void Clear()
    {
        _lastDecided = None;
        _count = 0;
    }

    /// <summary>Returns the new entry's number.</summary>
    public int Add(Choice choice, int parent)
    {
        if (_count - _lastDecided == _choices.Length)
        {
            // Two copies in a row hold every entry at its place in a ring of twice the length.
            _choices = [.. _choices, .. _choices];
            _parents = [.. _parents, .. _parents];
        }

        int entry = _count;
        _choices[entry & (_choices.Length - 1)] = choice;
        _parents[entry & (_parents.Length - 1)] = parent;
        _count++;
        return entry;
    }

    /// <summary>The entry that lies some choices back on a path, or <see cref="None"/> if that is decided.</summary>
    public int Ancestor(int entry, int generations)
    {
        for (int back = 0; back < generations && entry > _lastDecided; back++)
        {
            entry = ParentOf(entry);
        }

        return entry > _lastDecided ? entry : None;
    }

    /// <summary>Moves each entry back along its path until it is no later than <paramref name="limit"/>.</summary>
    public void WalkBack(Span<int> entries, int limit)
    {
        // All paths take one step at a time, so that the processor need not wait for each parent in turn.
        ReadOnlySpan<int> parents = _parents;
        int latest = int.MaxValue;
        while (latest > limit)
        {
            latest = None;
            foreach (ref int entry in entries)
            {
                int parent = parents[entry & (parents.Length - 1)];

                // The mask is all ones for an entry past the limit, which then becomes its parent without a branch.
                int isLater = (limit - entry) >> 31;
                entry ^= (entry ^ parent) & isLater;
                latest = Math.Max(latest, entry);
            }
        }
    }

    /// <summary>
    /// Fills an empty list with the undecided choices up to an entry, oldest first, and forgets them.
    /// </summary>
    public void Decide(int entry, List<Choice> choices)
    {
        for (int at = entry; at > _lastDecided; at = ParentOf(at))
        {
            choices.Add(this[at]);
        }

        choices.Reverse();
        _lastDecided = entry;
    }

    private int ParentOf(int entry) => _parents[entry & (_parents.Length - 1)];
}
