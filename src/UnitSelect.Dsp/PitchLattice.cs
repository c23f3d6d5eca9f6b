using System.Runtime.CompilerServices;

namespace UnitSelect.Dsp;

/// <summary>
/// The strongest pitch candidates of each frame, and the path through them with the greatest total strength less
/// the costs of pitch jumps and voicing changes (Viterbi). Scratch for one clip; not thread-safe.
/// </summary>
internal sealed class PitchLattice(int frames)
{
    // Each frame has room for this many candidates, of which the first is the unvoiced one.
    private const int Slots = 8;
    private const int UnvoicedSlot = 0;

    private const float CostPerOctave = 0.8f;
    private const float VoicingChangeCost = 0.3f;

    private readonly Candidate[] _candidates = new Candidate[frames * Slots];
    private readonly byte[] _voicedCounts = new byte[frames];

    public void SetUnvoiced(int frame, float strength) => _candidates[frame * Slots] = new Candidate(0, strength);

    /// <summary>
    /// In a full frame, the weakest candidate gives way. <paramref name="octaves"/> is log2 of the pitch in Hz.
    /// </summary>
    public void AddVoiced(int frame, float octaves, float strength)
    {
        Span<Candidate> voiced = _candidates.AsSpan(frame * Slots + 1, Slots - 1);
        if (_voicedCounts[frame] < voiced.Length)
        {
            voiced[_voicedCounts[frame]] = new Candidate(octaves, strength);
            _voicedCounts[frame]++;
            return;
        }

        int weakest = 0;
        for (int i = 1; i < voiced.Length; i++)
        {
            weakest = voiced[i].Strength < voiced[weakest].Strength ? i : weakest;
        }

        if (strength > voiced[weakest].Strength)
        {
            voiced[weakest] = new Candidate(octaves, strength);
        }
    }

    /// <summary>Returns Hz per frame, and 0 where unvoiced.</summary>
    public float[] BestPath()
    {
        byte[] origins = new byte[_candidates.Length];
        int lastSlot = SearchForwards(origins);
        return Backtrack(origins, lastSlot);
    }

    // Notes for each candidate the slot from which it is best reached, and returns the best slot of the last frame.
    private int SearchForwards(byte[] origins)
    {
        Span<double> previousScores = stackalloc double[Slots];
        Span<double> scores = stackalloc double[Slots];
        ReadOnlySpan<Candidate> previous = [];
        for (int frame = 0; frame < frames; frame++)
        {
            ReadOnlySpan<Candidate> current = _candidates.AsSpan(frame * Slots, _voicedCounts[frame] + 1);
            for (int to = 0; to < current.Length; to++)
            {
                double best = frame == 0 ? 0 : double.NegativeInfinity;
                for (int from = 0; from < previous.Length; from++)
                {
                    double score = previousScores[from] - TransitionCost(previous, from, current, to);
                    if (score > best)
                    {
                        best = score;
                        origins[frame * Slots + to] = (byte)from;
                    }
                }

                scores[to] = best + current[to].Strength;
            }

            scores.CopyTo(previousScores);
            previous = current;
        }

        return IndexOfHighest(scores[..previous.Length]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float TransitionCost(
        ReadOnlySpan<Candidate> previous,
        int from,
        ReadOnlySpan<Candidate> current,
        int to
    )
    {
        bool voicingChanges = (from == UnvoicedSlot) != (to == UnvoicedSlot);
        return voicingChanges
            ? VoicingChangeCost
            : CostPerOctave * Math.Abs(current[to].Octaves - previous[from].Octaves);
    }

    private static int IndexOfHighest(ReadOnlySpan<double> scores)
    {
        int highest = 0;
        for (int i = 1; i < scores.Length; i++)
        {
            highest = scores[i] > scores[highest] ? i : highest;
        }

        return highest;
    }

    private float[] Backtrack(byte[] origins, int slot)
    {
        float[] track = new float[frames];
        for (int frame = frames - 1; frame >= 0; frame--)
        {
            track[frame] = slot == UnvoicedSlot ? 0 : float.Exp2(_candidates[frame * Slots + slot].Octaves);
            slot = origins[frame * Slots + slot];
        }

        return track;
    }

    private readonly record struct Candidate(float Octaves, float Strength);
}
