using System.Numerics;
using NWaves.Windows;

namespace UnitSelect.Dsp;

/// <summary>
/// The power of 25 ms of sound in triangular bands, evenly spaced in mels from 50 Hz to 7.8 kHz or to half the sample
/// rate. Any rate from 16 kHz up gives the same values for the same sound. Thread-safe.
/// </summary>
internal sealed class MelBands
{
    private const int LowestRate = 8000;
    private const double WindowSeconds = 0.025;
    private const double LowestHz = 50;
    private const double HighestHz = 7800;

    // Added to the mean square of each band: -95 dB, about 75 dB below the strong bands of speech at full scale.
    private const float FloorPower = 3.1623e-10f;

    private readonly int _sampleRate;
    private readonly float[] _window;
    private readonly BatchFft _fft;
    private readonly Band[] _bands;

    public MelBands(int sampleRate, int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sampleRate, LowestRate);
        _sampleRate = sampleRate;
        int reach = (int)(sampleRate * WindowSeconds / 2);
        _window = Window.Hann((2 * reach) + 1);
        _fft = new BatchFft((int)BitOperations.RoundUpToPowerOf2((uint)_window.Length));
        _bands = [.. Enumerable.Range(0, count).Select(band => Triangle(band, count))];
    }

    /// <summary>
    /// Receives a batch of frames, one to a lane, as a vector of mean squares for each band. It may overwrite them.
    /// </summary>
    public delegate void BatchReader(int firstFrame, int frameCount, Vector<float>[] powers);

    /// <summary>Where a frequency lies among <paramref name="count"/> bands; the centre of band n is at n.</summary>
    public static double PlaceOf(double hertz, int sampleRate, int count) =>
        ((Mel(hertz) - Mel(LowestHz)) / BandSpacing(sampleRate, count)) - 1;

    public static Vector<float> WeightedSum(ReadOnlySpan<Vector<float>> values, ReadOnlySpan<float> weights)
    {
        Vector<float> sum = Vector<float>.Zero;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += values[i] * weights[i];
        }

        return sum;
    }

    /// <summary>
    /// Measures a frame around each centre. The signal is silent outside its ends, and full scale is ±1.
    /// </summary>
    public void Measure(ReadOnlySpan<float> samples, ReadOnlySpan<int> centres, BatchReader reader)
    {
        int lanes = Vector<float>.Count;
        float[] frames = new float[_fft.Length * lanes];
        var scratch = new Vector<float>[_fft.Length];
        var spectrum = new Vector<float>[_fft.Length / 2];
        var powers = new Vector<float>[_bands.Length];
        for (int first = 0; first < centres.Length; first += lanes)
        {
            int count = Math.Min(lanes, centres.Length - first);
            Array.Clear(frames);
            for (int lane = 0; lane < count; lane++)
            {
                CutFrame(samples, centres[first + lane], frames.AsSpan(lane));
            }

            _fft.PowerSpectra(frames, scratch, spectrum);
            for (int band = 0; band < powers.Length; band++)
            {
                (int firstBin, float[] weights) = _bands[band];
                powers[band] = WeightedSum(spectrum.AsSpan(firstBin), weights) + new Vector<float>(FloorPower);
            }

            reader(first, count, powers);
        }
    }

    // The usual factor of 1127 is left out, because only ratios of mels are used.
    private static double Mel(double hertz) => Math.Log(1 + (hertz / 700));

    private static double BandSpacing(int sampleRate, int count) =>
        (Mel(Math.Min(HighestHz, sampleRate / 2.0)) - Mel(LowestHz)) / (count + 1);

    // The weights turn squared FFT magnitudes into a mean square, so levels do not depend on the sample rate.
    // NWaves' filter bank has these triangles, but rounds them before they are scaled, which would change voices.
    private Band Triangle(int band, int count)
    {
        double spacing = BandSpacing(_sampleRate, count);
        double centre = Mel(LowestHz) + ((band + 1) * spacing);
        double scale = 2.0 / _fft.Length / _window.Sum(w => (double)w * w);
        int[] bins = [.. Enumerable.Range(0, _fft.Length / 2).Where(bin => Height(bin) > 0)];
        return new Band(bins[0], [.. bins.Select(bin => (float)(scale * Height(bin)))]);

        double Height(int bin)
        {
            double hertz = (double)bin * _sampleRate / _fft.Length;
            return 1 - (Math.Abs(Mel(hertz) - centre) / spacing);
        }
    }

    // Writes the windowed frame to one lane of interleaved frames.
    private void CutFrame(ReadOnlySpan<float> samples, int centre, Span<float> lane)
    {
        ReadOnlySpan<float> window = _window;
        int start = centre - (window.Length / 2);
        int end = Math.Min(window.Length, samples.Length - start);
        for (int n = Math.Max(0, -start); n < end; n++)
        {
            lane[n * Vector<float>.Count] = samples[start + n] * window[n];
        }
    }

    private readonly record struct Band(int FirstBin, float[] Weights);
}
