namespace UnitSelect.Tests.Dsp;

/// <summary>
/// Half a second of a vowel whose pitch and glottal closures are known: a glottal flow derivative through three
/// formants.
/// </summary>
internal sealed record SyntheticVowel(float[] Samples, double[] Closures, Func<double, double> HertzAt)
{
    public const double Seconds = 0.5;

    public static double[] Ah => [730, 1090, 2440];

    public static double[] Ee => [270, 2290, 3010];

    /// <summary>The pitch glides linearly. Closures are in samples.</summary>
    public static SyntheticVowel Of(int rate, double fromHertz, double toHertz, double[]? formants = null)
    {
        double[] signal = new double[(int)(Seconds * rate)];
        List<double> closures = [];
        double phase = 0;
        for (int n = 0; n < signal.Length; n++)
        {
            double step = HertzAt((double)n / rate) / rate;
            phase += step;
            if (phase >= 1)
            {
                phase -= 1;
                closures.Add(n - phase / step);
            }

            // The flow is u² - u³ over the last 60% of the period. The return takes two samples, which limits aliasing.
            double u = Math.Max(0, (phase - 0.4) / 0.6);
            signal[n] = 2 * u - 3 * u * u - Math.Max(0, 1 - phase / step / 2);
        }

        foreach (double formant in formants ?? Ah)
        {
            Resonate(signal, formant / rate, 100.0 / rate);
        }

        double peak = signal.Max(Math.Abs);
        return new SyntheticVowel([.. signal.Select(value => (float)(0.5 * value / peak))], [.. closures], HertzAt);

        double HertzAt(double time) => double.Lerp(fromHertz, toHertz, time / Seconds);
    }

    /// <summary>Uniform white noise between ± <paramref name="amplitude"/>.</summary>
    public static float[] Noise(int length, float amplitude, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => amplitude * (2 * random.NextSingle() - 1))];
    }

    private static void Resonate(double[] signal, double frequency, double bandwidth)
    {
        double radius = Math.Exp(-Math.PI * bandwidth),
            last = 0,
            beforeLast = 0;
        foreach (ref double value in signal.AsSpan())
        {
            value += 2 * radius * double.CosPi(2 * frequency) * last - radius * radius * beforeLast;
            (last, beforeLast) = (value, last);
        }
    }
}
