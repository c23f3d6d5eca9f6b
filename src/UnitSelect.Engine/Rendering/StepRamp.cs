namespace UnitSelect.Engine.Rendering;

/// <summary>
/// Hides steps in pitch or level: half of a step is taken up before its join and half after, each falling to
/// nothing over the reach. This holds the half that comes after.
/// </summary>
internal struct StepRamp(int reach)
{
    private float _height;
    private int _remaining;

    /// <summary>In samples.</summary>
    public readonly int Reach => reach;

    /// <summary>The correction at the start of the next grain.</summary>
    public readonly float Value => _remaining > 0 ? _height * _remaining / reach : 0;

    /// <summary>The correction at <paramref name="distance"/> samples before a join.</summary>
    public readonly float Before(float step, int distance) =>
        distance < reach ? step / 2 * (reach - distance) / reach : 0;

    /// <summary>Starts on the half after a join, on top of what is left of the last one.</summary>
    public void Add(float step)
    {
        if (step != 0)
        {
            _height = Value - (step / 2);
            _remaining = reach;
        }
    }

    public void Advance(int samples) => _remaining = Math.Max(0, _remaining - samples);

    public void Reset() => _remaining = 0;
}
