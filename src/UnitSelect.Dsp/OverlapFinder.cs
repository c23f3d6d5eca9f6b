namespace UnitSelect.Dsp;

/// <summary>
/// Finds how far the signal before a join should overlap the signal after it: the width, near one period, at which
/// their normalised cross-correlation is highest. Holds scratch memory; not thread-safe.
/// </summary>
internal sealed class OverlapFinder(int longestPeriod)
{
    private readonly float[] _outgoing = new float[longestPeriod];
    private readonly float[] _incoming = new float[2 * longestPeriod];
    private readonly float[] _products = new float[longestPeriod + 1];

    /// <summary>How much narrower or wider than a period an overlap may be.</summary>
    public static int Slack(int period) => period / 4;

    /// <summary>Returns the width in samples.</summary>
    /// <param name="outgoing">The last period before the join.</param>
    /// <param name="incoming">
    /// From a period plus the slack before the start of the next piece, to the slack after it.
    /// </param>
    public int FindWidth(ReadOnlySpan<short> outgoing, ReadOnlySpan<short> incoming)
    {
        int period = outgoing.Length,
            slack = Slack(period);
        Span<float> kernel = _outgoing.AsSpan(0, period),
            signal = _incoming.AsSpan(0, period + (2 * slack)),
            products = _products.AsSpan(0, (2 * slack) + 1);
        Pcm16.ToFloat(outgoing, kernel);
        Pcm16.ToFloat(incoming[..signal.Length], signal);
        CrossCorrelation.Compute(signal, kernel, products);

        // Sums of squared integers are exact, so the sliding energy cannot drift.
        long energy = 1;
        foreach (short sample in incoming[..period])
        {
            energy += sample * sample;
        }

        (float Score, int Offset) best = (0, slack);
        for (int offset = 0; ; offset++)
        {
            float score = products[offset] * Math.Abs(products[offset]) / energy;
            best = score > best.Score ? (score, offset) : best;
            if (offset == 2 * slack)
            {
                return period + slack - best.Offset;
            }

            energy += (incoming[offset + period] * incoming[offset + period]) - (incoming[offset] * incoming[offset]);
        }
    }
}
