namespace UnitSelect.Studio.Workbench;

/// <summary>Neighbouring words or units of a take. <paramref name="End"/> is one past the last.</summary>
internal readonly record struct IndexRange(int Start, int End)
{
    public int Count => End - Start;

    public IEnumerable<int> Indexes => Enumerable.Range(Start, Count);
}
