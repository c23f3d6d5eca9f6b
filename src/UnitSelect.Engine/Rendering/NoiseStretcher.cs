namespace UnitSelect.Engine.Rendering;

/// <summary>
/// Chooses the grains of unvoiced sound whose length is to change. The recording plays on, and jumps by irregular steps
/// to keep in time, since regular repeats would buzz. Places are in samples from the unit's start. Not thread-safe.
/// </summary>
internal sealed class NoiseStretcher(int sampleRate)
{
    private const int GrainsPerSecond = 200;

    // These three are counted in grains.
    private const int BurstGrains = 2;
    private const int ToleranceSpreadGrains = 3;
    private const int JumpSpreadGrains = 4;

    private const float SpentBurstDecibels = -18;

    // The linear congruential generator of Numerical Recipes. Its low bits have short cycles, so they are dropped.
    private const uint Multiplier = 1664525;
    private const uint Increment = 1013904223;
    private const int WeakBits = 8;

    private uint _seed;
    private int _playhead;
    private bool _startsWithBurst;

    /// <summary>The usual length of a grain, in samples.</summary>
    public int GrainLength { get; } = sampleRate / GrainsPerSecond;

    /// <summary>Restarts the random steps, so that a phrase sounds the same wherever it stands.</summary>
    public void Reset() => _seed = 1;

    /// <param name="startsWithBurst">Whether the unit's first milliseconds must be heard exactly once.</param>
    public void BeginUnit(bool startsWithBurst)
    {
        _startsWithBurst = startsWithBurst;
        _playhead = 0;
    }

    /// <summary>Notes that voiced sound has been played up to a place.</summary>
    public void ResumeAt(int place) => _playhead = place;

    /// <summary>The next grain, or null if a burst has run out and there is nothing after it to repeat.</summary>
    /// <param name="unit">Stands at an unvoiced period.</param>
    /// <param name="due">The place that should be playing by now.</param>
    public Grain? Next(in PeriodCursor unit, int due)
    {
        NoiseRun run = unit.CurrentNoise();
        bool hasBurst = _startsWithBurst && run.Start == 0;
        int firstRepeatable = run.Start + (hasBurst ? BurstGrains * GrainLength : 0);
        int tolerance = GrainLength + RandomBelow(ToleranceSpreadGrains * GrainLength);
        int start = Math.Max(_playhead, run.Start);

        bool isAhead = start >= run.End || start - due > 2 * tolerance;
        bool isBehind = due - start > tolerance;
        if (isAhead)
        {
            if (hasBurst && start <= firstRepeatable + GrainLength)
            {
                return null;
            }

            start = JumpBack(start, firstRepeatable, run.End);
        }
        else if (isBehind && start >= firstRepeatable)
        {
            start = Math.Min(due, run.End - 1);
        }

        int length = LengthOfGrain(remaining: run.End - start);
        _playhead = start + length;
        return new Grain(unit.Source + start, length, GrainFlags.None);
    }

    /// <summary>The end of the unit, played softly. It fills the time that is left after a burst has run out.</summary>
    public Grain SpentBurst(in PeriodCursor unit)
    {
        int start = Math.Max(0, unit.UnitLength - GrainLength);
        return new Grain(unit.Source + start, GrainLength, GrainFlags.None) { Decibels = SpentBurstDecibels };
    }

    private int JumpBack(int from, int earliest, int runEnd)
    {
        int latest = Math.Max(earliest, Math.Min(from, runEnd) - GrainLength);
        int spread = Math.Min(latest - earliest, JumpSpreadGrains * GrainLength);
        return Math.Min(latest - RandomBelow(spread + 1), runEnd - 1);
    }

    // A sliver at the end of the run goes with the grain before it.
    private int LengthOfGrain(int remaining)
    {
        bool wouldLeaveSliver = remaining < 3 * GrainLength / 2;
        return wouldLeaveSliver ? Math.Max(remaining, GrainLength / 2) : GrainLength;
    }

    private int RandomBelow(int limit)
    {
        _seed = (_seed * Multiplier) + Increment;
        return (int)((_seed >> WeakBits) % limit);
    }
}
