namespace UnitSelect.Audio.Samples;

/// <summary>
/// Finds, from their covariance, the channels that are dead and those that are wired in opposite phase.
/// </summary>
internal sealed class ChannelBalance(int channels)
{
    // 20 dB below the loudest channel.
    private const double DeadPower = 0.01;
    private const double OppositeCorrelation = -0.3;

    private readonly double[] _sums = new double[channels];
    private readonly double[] _products = new double[channels * channels];
    private long _frames;

    public void Add(ReadOnlySpan<float> interleaved)
    {
        for (int a = 0; a < channels; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                double sum = 0;
                double product = 0;
                for (int at = 0; at < interleaved.Length; at += channels)
                {
                    sum += interleaved[at + a];
                    product += (double)interleaved[at + a] * interleaved[at + b];
                }

                _products[(a * channels) + b] += product;
                if (a == b)
                {
                    _sums[a] += sum;
                }
            }
        }

        _frames += interleaved.Length / channels;
    }

    /// <summary>A weight for each channel, which averages the live ones in the phase of the first of them.</summary>
    public float[] Weights()
    {
        int loudest = Enumerable.Range(0, channels).MaxBy(Power);
        int[] signs = [.. Enumerable.Range(0, channels).Select(channel => SignOf(channel, loudest))];
        float scale = (float)signs.First(sign => sign != 0) / signs.Count(sign => sign != 0);
        return [.. signs.Select(sign => sign * scale)];
    }

    // Returns 0 for a dead channel, -1 for one in opposite phase to the loudest, and otherwise 1.
    private int SignOf(int channel, int loudest)
    {
        if (Power(channel) < DeadPower * Power(loudest))
        {
            return 0;
        }

        double oppositeBelow = OppositeCorrelation * Math.Sqrt(Power(channel) * Power(loudest));
        return Covariance(channel, loudest) < oppositeBelow ? -1 : 1;
    }

    // Rounding can take the variance of a constant below zero.
    private double Power(int channel) => Math.Max(0, Covariance(channel, channel));

    private double Covariance(int a, int b) =>
        _products[(Math.Max(a, b) * channels) + Math.Min(a, b)] - (_sums[a] * _sums[b] / _frames);
}
