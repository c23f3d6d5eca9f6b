using System.Numerics;

namespace UnitSelect.Indexer.Aligning;

/// <summary>A weighted normal density with a diagonal covariance.</summary>
internal sealed record Gaussian(float Weight, float[] Mean, float[] Variance);

/// <summary>
/// A sum of Gaussians over <see cref="FeatureFrames"/>. Log densities omit the constant in 2π. Immutable.
/// </summary>
internal sealed class GaussianMixture
{
    public const int MaxComponents = 16;

    // The exponent of a component is -Σ (x · Scale + Shift)².
    private readonly (float Scale, float Shift)[][] _terms;
    private readonly float[] _logPeaks;

    public GaussianMixture(Gaussian[] components)
    {
        Components = components;
        _logPeaks = [.. components.Select(c => MathF.Log(c.Weight) - c.Variance.Sum(MathF.Log) / 2)];
        _terms = [.. components.Select(c => c.Mean.Zip(c.Variance, Term).ToArray())];

        static (float, float) Term(float mean, float variance) =>
            (1 / MathF.Sqrt(2 * variance), -mean / MathF.Sqrt(2 * variance));
    }

    public IReadOnlyList<Gaussian> Components { get; }

    /// <summary>Scores a <see cref="FeatureFrames.Block"/>.</summary>
    /// <param name="components">Receives two vectors per component: its weighted log density.</param>
    /// <param name="total">Receives two vectors: the log density of the mixture.</param>
    public void Score(ReadOnlySpan<Vector<float>> block, Span<Vector<float>> components, Span<Vector<float>> total)
    {
        for (int c = 0; c < _terms.Length; c++)
        {
            (float Scale, float Shift)[] terms = _terms[c];
            Vector<float> low = Vector<float>.Zero,
                high = Vector<float>.Zero;
            for (int d = 0; d < terms.Length; d++)
            {
                Vector<float> scale = new(terms[d].Scale),
                    shift = new(terms[d].Shift);
                Vector<float> a = Vector.MultiplyAddEstimate(block[2 * d], scale, shift);
                Vector<float> b = Vector.MultiplyAddEstimate(block[2 * d + 1], scale, shift);
                low = Vector.MultiplyAddEstimate(a, a, low);
                high = Vector.MultiplyAddEstimate(b, b, high);
            }

            components[2 * c] = new Vector<float>(_logPeaks[c]) - low;
            components[2 * c + 1] = new Vector<float>(_logPeaks[c]) - high;
        }

        total[0] = LogSum(components[..(2 * _terms.Length)]);
        total[1] = LogSum(components[1..(2 * _terms.Length)]);
    }

    /// <summary>
    /// Splits the heaviest components in two until there are <paramref name="count"/>, or each has been split.
    /// </summary>
    public GaussianMixture Split(int count)
    {
        static Gaussian Half(Gaussian whole, float deviations) =>
            new(
                whole.Weight / 2,
                [.. whole.Mean.Zip(whole.Variance, (mean, variance) => mean + deviations * MathF.Sqrt(variance))],
                whole.Variance
            );

        int splits = count - Components.Count;
        return splits <= 0
            ? this
            : new GaussianMixture([
                .. Components
                    .OrderByDescending(c => c.Weight)
                    .SelectMany(
                        IEnumerable<Gaussian> (c, rank) => rank < splits ? [Half(c, -0.2f), Half(c, 0.2f)] : [c]
                    ),
            ]);
    }

    // Over every other vector.
    private static Vector<float> LogSum(ReadOnlySpan<Vector<float>> logs)
    {
        Vector<float> largest = logs[0],
            sum = Vector<float>.Zero;
        if (logs.Length <= 2)
        {
            return largest;
        }

        for (int i = 2; i < logs.Length; i += 2)
        {
            largest = Vector.MaxNative(largest, logs[i]);
        }

        // The limit keeps Exp on its fast path.
        for (int i = 0; i < logs.Length; i += 2)
        {
            sum += Vector.Exp(Vector.MaxNative(logs[i] - largest, new Vector<float>(-30)));
        }

        return largest + Vector.Log(sum);
    }
}
