namespace UnitSelect.Engine.Rendering;

/// <summary>
/// The grains that are planned but not yet rendered, oldest first. Allocates only when it outgrows itself.
/// </summary>
internal sealed class GrainQueue
{
    private Grain[] _grains = new Grain[256];
    private int _head;
    private int _tail;

    public Span<Grain> Grains => _grains.AsSpan(_head.._tail);

    public ref Grain Last => ref Grains[^1];

    /// <summary>Their total length in the output.</summary>
    public int Samples { get; private set; }

    public void Clear()
    {
        _head = 0;
        _tail = 0;
        Samples = 0;
    }

    public void Add(in Grain grain)
    {
        if (_tail == _grains.Length)
        {
            MakeRoom();
        }

        _grains[_tail] = grain;
        _tail++;
        Samples += grain.OutputLength;
    }

    public void RemoveFirst()
    {
        Samples -= _grains[_head].OutputLength;
        _head++;
    }

    // Moves the grains to the start of the array, or of a larger one if they fill more than half of it.
    private void MakeRoom()
    {
        Span<Grain> queued = Grains;
        if (2 * queued.Length > _grains.Length)
        {
            _grains = new Grain[2 * _grains.Length];
        }

        queued.CopyTo(_grains);
        _head = 0;
        _tail = queued.Length;
    }
}
