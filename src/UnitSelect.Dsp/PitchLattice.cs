namespace UnitSelect.Dsp;

/// <summary>
/// The strongest pitch candidates of each frame, and the path through them with the greatest total strength less
/// the costs of pitch jumps and voicing changes (Viterbi). Scratch for one clip; not thread-safe.
/// </summary>
internal sealed class PitchLattice(int frames)
{
    // Slot 0 of each frame is its unvoiced candidate.
    private const int Slots = 8;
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
            voiced[_voicedCounts[frame]++] = new Candidate(octaves, strength);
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

    /// <summary>Hz per frame, 0 where unvoiced.</summary>
    public float[] BestPath()
    {
        byte[] origins = new byte[_candidates.Length];
        Span<double> before = stackalloc double[Slots],
            scores = stackalloc double[Slots];
        ReadOnlySpan<Candidate> previous = [];
        for (int frame = 0; frame < frames; frame++)
        {
            ReadOnlySpan<Candidate> current = _candidates.AsSpan(frame * Slots, _voicedCounts[frame] + 1);
            for (int to = 0; to < current.Length; to++)
            {
                double best = frame == 0 ? 0 : double.NegativeInfinity;
                for (int from = 0; from < previous.Length; from++)
                {
                    double score =
                        before[from]
                        - (
                            (from == 0) != (to == 0)
                                ? VoicingChangeCost
                                : CostPerOctave * Math.Abs(current[to].Octaves - previous[from].Octaves)
                        );
                    if (score > best)
                    {
                        best = score;
                        origins[frame * Slots + to] = (byte)from;
                    }
                }

                scores[to] = best + current[to].Strength;
            }

            scores.CopyTo(before);
            previous = current;
        }

        int slot = 0;
        for (int i = 1; i < previous.Length; i++)
        {
            slot = scores[i] > scores[slot] ? i : slot;
        }

        float[] track = new float[frames];
        for (int frame = frames - 1; frame >= 0; frame--)
        {
            track[frame] = slot == 0 ? 0 : float.Exp2(_candidates[frame * Slots + slot].Octaves);
            slot = origins[frame * Slots + slot];
        }

        return track;
    }

    private readonly record struct Candidate(float Octaves, float Strength);
}
