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

    private readonly double _sampleRate;

    // In samples, and not always a whole number of them.
    private readonly double _hop;

    // A frame spans this many hops, of which some lie before its centre.
    private readonly int _hopsPerFrame;
    private readonly int _hopsBefore;

    // A row for each hop of a frame, and a column for each lag.
    private readonly float[] _weights;

    // Correlating with these gives a moving sum over one hop.
    private readonly float[] _ones;

    /// <summary>Covers at least the lags from <paramref name="firstLag"/> to <paramref name="lastLag"/>.</summary>
    public Correlogram(double sampleRate, int framesPerSecond, int firstLag, int lastLag)
    {
        FirstLag = firstLag;
        LagCount = Math.Max(2, (lastLag - firstLag) / LagMultiple + 1) * LagMultiple;
        _sampleRate = sampleRate;
        _hop = sampleRate / framesPerSecond;
        _ones = [.. Enumerable.Repeat(1f, (int)_hop + 2)];

        // Hops are counted by the earlier sample of a pair, which lies half a lag before the midpoint.
        double samplesBefore = (WindowLength(lastLag) + lastLag) / 2;
        double samplesAfter = Math.Max(WindowLength(firstLag) - firstLag, WindowLength(lastLag) - lastLag) / 2;
        _hopsBefore = (int)Math.Round(samplesBefore / _hop);
        _hopsPerFrame = _hopsBefore + (int)Math.Round(samplesAfter / _hop);
        _weights = HannWeights();
        Padding = (int)((_hopsPerFrame + 1) * _hop) + firstLag + LagCount;
    }

    public int FirstLag { get; }

    public int LagCount { get; }

    /// <summary>The zeros that a signal needs before and after it.</summary>
    public int Padding { get; }

    private double WindowLength(int lag) => Math.Max(ShortestWindowSeconds * _sampleRate, WindowPeriods * lag);

    private float[] HannWeights()
    {
        float[] weights = new float[_hopsPerFrame * LagCount];
        for (int i = 0; i < weights.Length; i++)
        {
            (int hop, int column) = Math.DivRem(i, LagCount);
            int lag = FirstLag + column;
            double midpoint = (hop - _hopsBefore + 0.5) * _hop + lag / 2.0;
            double towardsEdge = Math.Min(1, 2 * Math.Abs(midpoint) / WindowLength(lag));
            weights[i] = (float)(0.5 + 0.5 * double.CosPi(towardsEdge));
        }

        return weights;
    }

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
        /// Returns r for each lag from <see cref="FirstLag"/> on, valid until the next call. Frames must ascend, and
        /// may be skipped.
        /// </summary>
        public ReadOnlySpan<float> At(int frame)
        {
            int end = frame + plan._hopsPerFrame;
            for (int hop = Math.Max(_nextHop, frame); hop < end; hop++)
            {
                SumHop(hop);
            }

            _nextHop = end;
            WeighHops(frame);
            return _correlation;
        }

        private void WeighHops(int frame)
        {
            int hops = plan._hopsPerFrame;
            int lags = plan.LagCount;
            int oldest = frame % hops * lags;
            float[] weights = plan._weights;
            float[] products = _products;
            float[] energies = _energies;
            var floor = new Vector<float>(NoiseFloor * (float)plan._hop * hops);
            for (int lag = 0; lag < lags; lag += Vector<float>.Count)
            {
                Vector<float> product = default;
                Vector<float> energy = floor;
                for (int i = lag, row = oldest + lag; i < weights.Length; i += lags, row += lags)
                {
                    // The ring wraps around to its first row.
                    row = row < weights.Length ? row : lag;
                    var weight = new Vector<float>(weights, i);
                    product += weight * new Vector<float>(products, row);
                    energy += weight * new Vector<float>(energies, row);
                }

                (2 * product / energy).CopyTo(_correlation, lag);
            }
        }

        private void SumHop(int hop)
        {
            int start = Start(hop);
            int length = Start(hop + 1) - start;
            int lags = plan.LagCount;
            int row = hop % plan._hopsPerFrame * lags;
            ReadOnlySpan<float> early = padded.AsSpan(start, length);
            ReadOnlySpan<float> late = padded.AsSpan(start + plan.FirstLag, length + lags - 1);
            Span<float> energies = _energies.AsSpan(row, lags);
            CrossCorrelation.Compute(late, early, _products.AsSpan(row, lags));

            // Each energy is that of the late samples at one lag, plus that of the early ones.
            TensorPrimitives.Multiply(late, late, _squares);
            CrossCorrelation.Compute(_squares, plan._ones.AsSpan(0, length), energies);
            TensorPrimitives.Add(energies, TensorPrimitives.SumOfSquares(early), energies);
        }

        private int Start(int hop) => plan.Padding + (int)Math.Round((hop - plan._hopsBefore) * plan._hop);
    }
}
