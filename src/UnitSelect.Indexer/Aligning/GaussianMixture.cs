using System.Numerics;
using System.Runtime.CompilerServices;

namespace UnitSelect.Indexer.Aligning;

/// <summary>A weighted normal density with a diagonal covariance.</summary>
internal sealed record Gaussian(float Weight, float[] Mean, float[] Variance);

/// <summary>
/// A sum of Gaussians over <see cref="FeatureFrames"/>. Log densities omit the constant in 2π. Immutable.
/// </summary>
internal sealed class GaussianMixture
{
    public const int MaxComponents = 16;

    // The halves of a split component lie this many standard deviations to each side of its mean.
    private const float SplitDeviations = 0.2f;

    // Anything smaller is negligible, and would take Exp off its fast path.
    private const float LeastLogRatio = -30;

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

    /// <summary>The ratio of a density to a larger one, given their logarithms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Ratio(Vector<float> log, Vector<float> largerLog) =>
        Vector.Exp(Vector.MaxNative(log - largerLog, new Vector<float>(LeastLogRatio)));

    /// <summary>Scores a <see cref="FeatureFrames.Block"/>.</summary>
    /// <param name="components">Receives two vectors per component: its weighted log density.</param>
    /// <param name="total">Receives two vectors: the log density of the mixture.</param>
    public void Score(ReadOnlySpan<Vector<float>> block, Span<Vector<float>> components, Span<Vector<float>> total)
    {
        for (int c = 0; c < _terms.Length; c++)
        {
            (float Scale, float Shift)[] terms = _terms[c];
            Vector<float> firstSum = Vector<float>.Zero;
            Vector<float> secondSum = Vector<float>.Zero;
            for (int d = 0; d < terms.Length; d++)
            {
                var scale = new Vector<float>(terms[d].Scale);
                var shift = new Vector<float>(terms[d].Shift);
                Vector<float> first = Vector.MultiplyAddEstimate(block[2 * d], scale, shift);
                Vector<float> second = Vector.MultiplyAddEstimate(block[(2 * d) + 1], scale, shift);
                firstSum = Vector.MultiplyAddEstimate(first, first, firstSum);
                secondSum = Vector.MultiplyAddEstimate(second, second, secondSum);
            }

            components[2 * c] = new Vector<float>(_logPeaks[c]) - firstSum;
            components[(2 * c) + 1] = new Vector<float>(_logPeaks[c]) - secondSum;
        }

        total[0] = LogSum(components[..(2 * _terms.Length)]);
        total[1] = LogSum(components[1..(2 * _terms.Length)]);
    }

    /// <summary>
    /// Splits the heaviest components in two until there are <paramref name="count"/>, or each has been split.
    /// </summary>
    public GaussianMixture Split(int count)
    {
        int splits = count - Components.Count;
        if (splits <= 0)
        {
            return this;
        }

        Gaussian[] heaviestFirst = [.. Components.OrderByDescending(component => component.Weight)];
        return new GaussianMixture([.. heaviestFirst.Take(splits).SelectMany(Halves), .. heaviestFirst.Skip(splits)]);
    }

    private static Gaussian[] Halves(Gaussian whole)
    {
        Gaussian MovedBy(float deviations)
        {
            float[] means =
            [
                .. whole.Mean.Zip(whole.Variance, (mean, variance) => mean + (deviations * MathF.Sqrt(variance))),
            ];
            return new Gaussian(whole.Weight / 2, means, whole.Variance);
        }

        return [MovedBy(-SplitDeviations), MovedBy(SplitDeviations)];
    }

    /// <summary>The logarithm of the sum of the densities in every other vector, starting with the first.</summary>
    private static Vector<float> LogSum(ReadOnlySpan<Vector<float>> logs)
    {
        Vector<float> largest = logs[0];
        if (logs.Length <= 2)
        {
            return largest;
        }

        for (int i = 2; i < logs.Length; i += 2)
        {
            largest = Vector.MaxNative(largest, logs[i]);
        }

        Vector<float> sum = Vector<float>.Zero;
        for (int i = 0; i < logs.Length; i += 2)
        {
            sum += Ratio(logs[i], largest);
        }

        return largest + Vector.Log(sum);
    }
}
