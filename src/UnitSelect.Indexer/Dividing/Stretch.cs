namespace UnitSelect.Indexer.Dividing;

/// <summary>Sound between two pauses of a long recording, in cepstral frames.</summary>
internal readonly record struct Stretch(int Start, int End)
{
    public int Length => End - Start;

    public int Middle => (Start + End) / 2;
}

/// <summary>
/// The words from <paramref name="First"/> up to but not including <paramref name="End"/>. A breath has none.
/// </summary>
internal readonly record struct WordSpan(int First, int End)
{
    public bool IsEmpty => First == End;
}
