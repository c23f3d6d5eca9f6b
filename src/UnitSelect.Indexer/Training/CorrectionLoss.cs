using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Prediction;

namespace UnitSelect.Indexer.Training;

/// <summary>An <see cref="Example"/> as one network learns it, in units of each value's common deviation.</summary>
/// <param name="Rows">Three rows of equal width, in one array so that they are read from memory together.</param>
internal readonly record struct Goal(PhoneContext Context, float[] Rows)
{
    public const int RowCount = 3;

    /// <summary>How far each value is from its phone's average: the correction that the network should give.</summary>
    public Span<float> Residuals => Row(0);

    public Span<float> Weights => Row(1);

    /// <summary>The log precisions of the phone's averages, which the network also corrects.</summary>
    public Span<float> LogPrecisions => Row(2);

    private Span<float> Row(int row)
    {
        int width = Rows.Length / RowCount;
        return Rows.AsSpan(row * width, width);
    }
}

/// <summary>
/// The loss of a network whose outputs are a row of corrections to the phone's means, and then a row of corrections to
/// its log precisions. Means get a Huber loss, so that outliers count little. Precisions get the Gaussian likelihood of
/// the error that remains. Immutable.
/// </summary>
internal sealed class CorrectionLoss
{
    // Beyond this many common deviations, an error pulls no harder.
    private const float HuberLimit = 1.5f;

    // The same for the precisions, as a squared error in predicted variances.
    private const float LargestSurprise = 8;

    // How much the precisions count beside the means.
    private const float PrecisionShare = 0.15f;

    // Keeps the exponential finite.
    private const float LargestLogPrecision = 10;

    private readonly int[] _values;
    private readonly PhoneAverages _averages;
    private readonly float[] _leastSquaredErrors;

    /// <param name="values">What the network predicts, as indexes into <see cref="PhoneAcoustics"/>.</param>
    public CorrectionLoss(int[] values, PhoneAverages averages)
    {
        _values = values;
        _averages = averages;
        Width = (values.Length + RowSum.Granule - 1) / RowSum.Granule * RowSum.Granule;
        _leastSquaredErrors = Row(
            value => MathF.Pow(PhoneAverages.LeastDeviation(value) / averages.CommonDeviations[value], 2),
            padding: 0
        );
    }

    /// <summary>The length of a row: the number of values, rounded up to whole vectors.</summary>
    public int Width { get; }

    public int OutputCount => 2 * Width;

    /// <summary>A row with an item for each of the network's values, and then padding.</summary>
    public TItem[] Row<TItem>(Func<int, TItem> itemOf, TItem padding) =>
        [.. _values.Select(itemOf), .. Enumerable.Repeat(padding, Width - _values.Length)];

    public Goal GoalOf(Example example)
    {
        var goal = new Goal(example.Context, new float[Goal.RowCount * Width]);
        Span<float> residuals = goal.Residuals;
        Span<float> weights = goal.Weights;
        Span<float> logPrecisions = goal.LogPrecisions;
        for (int i = 0; i < _values.Length; i++)
        {
            int value = _values[i];
            float deviation = _averages.CommonDeviations[value];
            residuals[i] = (example.Values[value] - _averages.Mean(example.Phone, value)) / deviation;
            weights[i] = example.Weights[value];
            logPrecisions[i] = _averages.LogPrecision(example.Phone, value) + MathF.Log(deviation);
        }

        return goal;
    }

    /// <summary>Replaces each of a network's outputs by the slope of the loss there.</summary>
    public void ReplaceWithSlopes(Span<float> outputs, in Goal goal)
    {
        Span<Vector<float>> means = Vectors(outputs[..Width]);
        Span<Vector<float>> precisions = Vectors(outputs[Width..]);
        Span<Vector<float>> residuals = Vectors(goal.Residuals);
        Span<Vector<float>> weights = Vectors(goal.Weights);
        Span<Vector<float>> usualPrecisions = Vectors(goal.LogPrecisions);
        Span<Vector<float>> leastSquares = Vectors(_leastSquaredErrors);
        for (int v = 0; v < means.Length; v++)
        {
            Vector<float> error = means[v] - residuals[v];
            Vector<float> logPrecision = Limit(precisions[v] + usualPrecisions[v], LargestLogPrecision);

            // The squared error in predicted variances. It is 1 on average when the precision is right.
            Vector<float> surprise = ((error * error) + leastSquares[v]) * Vector.Exp(2 * logPrecision);
            Vector<float> excess = Vector.MinNative(surprise, new(LargestSurprise)) - Vector<float>.One;
            means[v] = weights[v] * Limit(error, HuberLimit);
            precisions[v] = weights[v] * PrecisionShare * excess;
        }
    }

    private static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Limit(Vector<float> values, float limit) =>
        Vector.ClampNative(values, new(-limit), new(limit));
}
