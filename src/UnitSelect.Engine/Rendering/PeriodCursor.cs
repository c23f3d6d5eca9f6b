using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Rendering;

/// <summary>Moves forwards through the periods of one unit. Places are in samples from the unit's start.</summary>
/// <param name="source">Where the unit starts in the voice's audio.</param>
/// <param name="periods">The unit's periods; there is at least one.</param>
internal ref struct PeriodCursor(long source, ReadOnlySpan<Period> periods)
{
    private readonly ReadOnlySpan<Period> _periods = periods;
    private int _index;

    /// <summary>Where the unit starts in the voice's audio.</summary>
    public long Source { get; } = source;

    public int UnitLength { get; } = periods.TotalLength();

    /// <summary>Where the current period starts.</summary>
    public int Start { get; private set; }

    public readonly Period Current => _periods[_index];

    public void MoveNext()
    {
        Start += Current.Length;
        _index++;
    }

    /// <summary>Moves to the pitch mark nearest a place or, in noise, to the period that holds it.</summary>
    public void MoveTo(float place)
    {
        while (_index < _periods.Length - 1 && place >= Start + (Current.Length * (Current.Voiced ? 0.5f : 1)))
        {
            MoveNext();
        }
    }

    /// <summary>The whole stretch of noise around the current period, which must be unvoiced.</summary>
    public readonly NoiseRun CurrentNoise()
    {
        int start = Start;
        for (int i = _index - 1; i >= 0 && !_periods[i].Voiced; i--)
        {
            start -= _periods[i].Length;
        }

        int end = Start;
        for (int i = _index; i < _periods.Length && !_periods[i].Voiced; i++)
        {
            end += _periods[i].Length;
        }

        return new NoiseRun(start, end);
    }
}

/// <summary>A stretch of unvoiced periods, in samples from the start of their unit.</summary>
internal readonly record struct NoiseRun(int Start, int End);
