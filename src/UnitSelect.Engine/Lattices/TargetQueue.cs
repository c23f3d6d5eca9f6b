using UnitSelect.Engine.Targets;

namespace UnitSelect.Engine.Lattices;

/// <summary>
/// The targets that wait for the search's decision, under their numbers in the utterance. Allocates only when it
/// outgrows itself. Not thread-safe.
/// </summary>
internal sealed class TargetQueue
{
    // A ring whose length is a power of two.
    private Target[] _targets = new Target[64];
    private int _oldest;

    /// <summary>How many have been added since it was cleared.</summary>
    public int Count { get; private set; }

    public ref readonly Target this[int number] => ref _targets[number & (_targets.Length - 1)];

    public void Clear()
    {
        Count = 0;
        _oldest = 0;
    }

    /// <summary>Where to build the two targets that <see cref="AddPhone"/> adds.</summary>
    public Span<Target> RoomForPhone()
    {
        if (Count + 2 - _oldest > _targets.Length)
        {
            // Two copies in a row hold every target at its place in a ring of twice the length.
            _targets = [.. _targets, .. _targets];
        }

        return _targets.AsSpan(Count & (_targets.Length - 1), 2);
    }

    public void AddPhone() => Count += 2;

    public void ForgetBefore(int number) => _oldest = number;
}
