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

    /// <summary>Their total length.</summary>
    public int Samples { get; private set; }

    public void Clear() => _head = _tail = Samples = 0;

    public void Add(in Grain grain)
    {
        if (_tail == _grains.Length)
        {
            Grain[] roomy = 2 * (_tail - _head) > _grains.Length ? new Grain[2 * _grains.Length] : _grains;
            Grains.CopyTo(roomy);
            (_grains, _head, _tail) = (roomy, 0, _tail - _head);
        }

        _grains[_tail++] = grain;
        Samples += grain.Output;
    }

    public void RemoveFirst() => Samples -= _grains[_head++].Output;
}
