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
        int period = outgoing.Length;
        int slack = Slack(period);
        Span<float> kernel = _outgoing.AsSpan(0, period);
        Span<float> signal = _incoming.AsSpan(0, period + (2 * slack));
        Span<float> products = _products.AsSpan(0, (2 * slack) + 1);
        Pcm16.ToFloat(outgoing, kernel);
        Pcm16.ToFloat(incoming[..signal.Length], signal);
        CrossCorrelation.Compute(signal, kernel, products);
        return period + slack - BestOffset(products, incoming, period);
    }

    // The middle offset, which gives a width of one period, stands if no correlation is positive.
    private static int BestOffset(ReadOnlySpan<float> products, ReadOnlySpan<short> incoming, int period)
    {
        // Sums of squared integers are exact, so the sliding energy cannot drift. The 1 avoids 0 / 0 in silence.
        long energy = 1;
        foreach (short sample in incoming[..period])
        {
            energy += sample * sample;
        }

        int bestOffset = products.Length / 2;
        float bestScore = 0;
        for (int offset = 0; offset < products.Length; offset++)
        {
            if (offset > 0)
            {
                short entering = incoming[offset - 1 + period];
                short leaving = incoming[offset - 1];
                energy += (entering * entering) - (leaving * leaving);
            }

            // The signed square ranks as the normalised correlation does, and needs no square root.
            float score = products[offset] * Math.Abs(products[offset]) / energy;
            if (score > bestScore)
            {
                bestScore = score;
                bestOffset = offset;
            }
        }

        return bestOffset;
    }
}
