using System.Numerics;
using System.Numerics.Tensors;

namespace UnitSelect.Dsp;

/// <summary>
/// Normalised cross-correlation of a signal with itself, frame by frame:
/// r(τ) = 2 Σ w x[n] x[n + τ] / Σ w (x[n]² + x[n + τ]²), which is 1 only if the signal repeats after τ samples.
/// The Hann weight w is taken at the pair's midpoint, so that every lag describes the same instant, and is constant
/// over each hop, so that the sums of one hop are computed once and shared by all the frames that overlap it.
/// </summary>
internal sealed class Correlogram
{
    private const double ShortestWindowSeconds = 0.03;
    private const double WindowPeriods = 3;

    // Mean square at -100 dB: keeps rounding errors in silence from looking periodic.
    private const float NoiseFloor = 1e-10f;

    // A whole number of vectors at any width.
    private const int LagMultiple = 16;

    private readonly double _hop;
    private readonly int _hopsBefore;
    private readonly int _hops;
    private readonly float[] _weights;
    private readonly float[] _ones;

    /// <summary>Covers at least the lags from <paramref name="firstLag"/> to <paramref name="lastLag"/>.</summary>
    public Correlogram(double sampleRate, int framesPerSecond, int firstLag, int lastLag)
    {
        FirstLag = firstLag;
        LagCount = Math.Max(2, (lastLag - firstLag) / LagMultiple + 1) * LagMultiple;
        _hop = sampleRate / framesPerSecond;
        _ones = [.. Enumerable.Repeat(1f, (int)_hop + 2)];
        _hopsBefore = (int)Math.Round((Window(lastLag) + lastLag) / 2 / _hop);
        _hops =
            _hopsBefore + (int)Math.Round(Math.Max(Window(firstLag) - firstLag, Window(lastLag) - lastLag) / 2 / _hop);
        _weights = new float[_hops * LagCount];
        for (int i = 0; i < _weights.Length; i++)
        {
            int lag = firstLag + i % LagCount;
            double midpoint = (i / LagCount - _hopsBefore + 0.5) * _hop + lag / 2.0;
            _weights[i] = (float)(0.5 + 0.5 * double.CosPi(Math.Min(1, 2 * Math.Abs(midpoint) / Window(lag))));
        }

        Padding = (int)((_hops + 1) * _hop) + firstLag + LagCount;

        double Window(int lag) => Math.Max(ShortestWindowSeconds * sampleRate, WindowPeriods * lag);
    }

    public int FirstLag { get; }

    public int LagCount { get; }

    /// <summary>The zeros that a signal needs before and after it.</summary>
    public int Padding { get; }

    /// <summary>One pass over one padded signal. Not thread-safe.</summary>
    internal sealed class Scan(Correlogram plan, float[] padded)
    {
        // Rings of the sums of the latest hops: a row per hop, a column per lag.
        private readonly float[] _products = new float[plan._weights.Length];
        private readonly float[] _energies = new float[plan._weights.Length];
        private readonly float[] _squares = new float[plan._ones.Length + plan.LagCount];
        private readonly float[] _correlation = new float[plan.LagCount];
        private int _nextHop;

        /// <summary>
        /// r from <see cref="FirstLag"/> on, valid until the next call. Frames must ascend, and may be skipped.
        /// </summary>
        public ReadOnlySpan<float> At(int frame)
        {
            int hops = plan._hops,
                lags = plan.LagCount;
            for (_nextHop = Math.Max(_nextHop, frame); _nextHop < frame + hops; _nextHop++)
            {
                SumHop(_nextHop);
            }

            int oldest = frame % hops * lags;
            float[] weights = plan._weights,
                products = _products,
                energies = _energies;
            var floor = new Vector<float>(NoiseFloor * (float)plan._hop * hops);
            for (int lag = 0; lag < lags; lag += Vector<float>.Count)
            {
                Vector<float> product = default,
                    energy = floor;
                for (int i = lag, row = oldest + lag; i < weights.Length; i += lags, row += lags)
                {
                    row = row < weights.Length ? row : lag;
                    var weight = new Vector<float>(weights, i);
                    product += weight * new Vector<float>(products, row);
                    energy += weight * new Vector<float>(energies, row);
                }

                (2 * product / energy).CopyTo(_correlation, lag);
            }

            return _correlation;
        }

        private void SumHop(int hop)
        {
            int start = Start(hop),
                length = Start(hop + 1) - start,
                lags = plan.LagCount,
                row = hop % plan._hops * lags;
            ReadOnlySpan<float> early = padded.AsSpan(start, length),
                late = padded.AsSpan(start + plan.FirstLag, length + lags - 1);
            Span<float> energies = _energies.AsSpan(row, lags);
            CrossCorrelation.Compute(late, early, _products.AsSpan(row, lags));
            TensorPrimitives.Multiply(late, late, _squares);
            CrossCorrelation.Compute(_squares, plan._ones.AsSpan(0, length), energies);
            TensorPrimitives.Add(energies, TensorPrimitives.SumOfSquares(early), energies);
        }

        private int Start(int hop) => plan.Padding + (int)Math.Round((hop - plan._hopsBefore) * plan._hop);
    }
}
