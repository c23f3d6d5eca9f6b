namespace UnitSelect.Dsp;

/// <summary>
/// Delays a signal by part of a sample, with a Hann-windowed sinc. Holds scratch memory; not thread-safe.
/// </summary>
internal sealed class FractionalDelay
{
    /// <summary>The input has this many samples more at each end than the output.</summary>
    public const int Reach = 12;

    private const int StepsPerSample = 16;

    // One for each step of delay, made when it is first needed.
    private readonly float[]?[] _kernels = new float[(2 * StepsPerSample) + 1][];

    /// <summary>y[i] = x(i + <see cref="Reach"/> − delay), for a delay from −1 to 1.</summary>
    public void Apply(ReadOnlySpan<float> input, float delay, Span<float> output)
    {
        int steps = (int)MathF.Round(delay * StepsPerSample);
        ref float[]? kernel = ref _kernels[steps + StepsPerSample];
        kernel ??= Kernel((double)steps / StepsPerSample);
        CrossCorrelation.Compute(input, kernel, output);
    }

    private static float[] Kernel(double delay)
    {
        float[] taps = new float[(2 * Reach) + 1];
        for (int tap = 0; tap < taps.Length; tap++)
        {
            double x = tap - Reach + delay;
            double sinc = x == 0 ? 1 : double.SinPi(x) / (Math.PI * x);
            double hann = 0.5 + (0.5 * double.CosPi(x / (Reach + 1)));
            taps[tap] = (float)(sinc * hann);
        }

        return taps;
    }
}
