using UnitSelect.Dsp;
using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Rendering;

/// <summary>
/// Lines the two sides of a join up by cross-correlation. In voiced sound it also gives each grain near the join a
/// <see cref="Twin"/>: the period that the other side's recording has in its place. The twin's share grows to a half at
/// the join, so that one waveform turns into the other over several periods. Not thread-safe.
/// </summary>
/// <param name="inventory">The voice's units.</param>
/// <param name="audio">Their audio.</param>
/// <param name="reach">How far the blend goes on each side, in samples.</param>
/// <param name="longestPeriod">In samples.</param>
internal sealed class JoinBlender(Inventory inventory, AudioCursor audio, int reach, int longestPeriod)
{
    private const int NoJoin = int.MaxValue;

    private readonly OverlapFinder _overlaps = new(longestPeriod);

    // The next twin: the pitch mark and the number of the period with which the outgoing recording would have gone on.
    private long _twinSource;
    private int _twinPeriod;
    private int _samplesSinceJoin = NoJoin;

    public int Reach => reach;

    public void Reset() => _samplesSinceJoin = NoJoin;

    /// <summary>
    /// Call it before the first grain of <paramref name="unit"/> is queued after those of <paramref name="previous"/>.
    /// </summary>
    /// <param name="queued">The grains so far.</param>
    /// <param name="previous">The unit that they end with.</param>
    /// <param name="unit">The unit that follows.</param>
    /// <param name="mayBlend">False where the sound must change at once.</param>
    public void Join(Span<Grain> queued, int previous, int unit, bool mayBlend)
    {
        ref Grain last = ref queued[^1];
        Cut end = inventory.Cuts[previous + 1];
        Cut start = inventory.Cuts[unit];
        int overlap = BestOverlap(last, start.Sample);
        last.Slip = overlap - last.Length;

        Reset();
        if (mayBlend && last.Is(GrainFlags.Voiced) && IsVoiced(start.FirstPeriod))
        {
            BlendBack(queued, start.Sample - overlap, start.FirstPeriod - 1);
            _twinSource = end.Sample + last.Slip;
            _twinPeriod = end.FirstPeriod;
            _samplesSinceJoin = 0;
        }
    }

    /// <summary>The twin of the next grain that is queued.</summary>
    public Twin Next(in Grain grain)
    {
        if (_samplesSinceJoin >= reach || !grain.Is(GrainFlags.Voiced) || !IsVoiced(_twinPeriod))
        {
            Reset();
            return default;
        }

        var twin = new Twin(_twinSource, Share(_samplesSinceJoin));
        _twinSource += inventory.AllPeriods[_twinPeriod].Length;
        _twinPeriod++;
        _samplesSinceJoin += grain.OutputLength;
        return twin;
    }

    // The length of the signal before the incoming unit that is most like the last outgoing grain.
    private int BestOverlap(in Grain last, long incomingStart)
    {
        int slack = OverlapFinder.Slack(last.Length);
        ReadOnlySpan<short> outgoing = audio.Read(last.Source, last.Length);
        ReadOnlySpan<short> incoming = audio.Read(incomingStart - last.Length - slack, last.Length + (2 * slack));
        return _overlaps.FindWidth(outgoing, incoming);
    }

    private bool IsVoiced(int period) =>
        (uint)period < (uint)inventory.AllPeriods.Length && inventory.AllPeriods[period].Voiced;

    // A twin's share follows half of a smoothstep: from a half at the join to nothing at the end of the reach.
    private float Share(int distance)
    {
        float t = 0.5f * (reach - distance) / reach;
        return t * t * (3 - (2 * t));
    }

    // The twins come from what led up to the incoming unit. A grain between two joins takes the nearer one's.
    private void BlendBack(Span<Grain> queued, long source, int period)
    {
        int distance = 0;
        for (int i = queued.Length - 1; i >= 0 && queued[i].Is(GrainFlags.Voiced) && IsVoiced(period); i--)
        {
            distance += queued[i].OutputLength;
            if (distance >= reach || queued[i].Is(GrainFlags.EndsPhrase))
            {
                return;
            }

            float share = Share(distance);
            if (share > queued[i].Twin.Share)
            {
                queued[i].Twin = new Twin(source, share);
            }

            period--;
            if (queued[i].Is(GrainFlags.Joins) || period < 0)
            {
                return;
            }

            source -= inventory.AllPeriods[period].Length;
        }
    }
}
