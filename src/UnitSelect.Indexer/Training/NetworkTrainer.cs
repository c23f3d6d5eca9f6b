using System.Numerics;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Prediction;

namespace UnitSelect.Indexer.Training;

/// <summary>What one network predicts, and how it is trained.</summary>
/// <param name="Values">Indexes into <see cref="PhoneAcoustics"/>.</param>
/// <param name="First">Width of the first hidden layer.</param>
/// <param name="Second">Width of the second.</param>
/// <param name="Dropout">Share of the first layer.</param>
/// <param name="WeightDecay">Per unit of learning rate.</param>
/// <param name="Contrast">
/// A factor on the corrections. Above 1, it offsets the pull of the chosen units towards their phone's average.
/// </param>
internal sealed record NetworkPlan(
    int[] Values,
    int First,
    int Second,
    float Dropout,
    float WeightDecay,
    float Contrast
);

/// <summary>
/// Trains one network to correct the phone averages. Means get a Huber loss, so that outliers count little, and
/// precisions the Gaussian likelihood of what the means leave over. Seeded, and on one thread.
/// </summary>
internal sealed class NetworkTrainer
{
    private const int BatchSize = 128;
    private const float HuberLimit = 1.5f;
    private const float LargestSurprise = 8;
    private const float LeastShrink = 0.2f;
    private const int Epochs = 30;
    private const int MostExamplesSeen = 1_200_000;
    private const float PeakRate = 0.006f;
    private const float PrecisionShare = 0.15f;

    private readonly NetworkPlan _plan;
    private readonly PhoneAverages _averages;
    private readonly Random _random = new(1);
    private readonly Network _network;
    private readonly int _width;
    private readonly float[] _leastSquares;

    public NetworkTrainer(NetworkPlan plan, PhoneAverages averages, InputBasis basis)
    {
        (_plan, _averages, _width) = (
            plan,
            averages,
            (plan.Values.Length + RowSum.Granule - 1) / RowSum.Granule * RowSum.Granule
        );
        _network = new Network(basis, (plan.First, plan.Second, 2 * _width), plan.Dropout, _random);
        _leastSquares = Row(value =>
            MathF.Pow(PhoneAverages.LeastDeviation(value) / averages.CommonDeviations[value], 2)
        );
    }

    /// <summary>
    /// A <see cref="Perceptron"/>'s image, scaled down to what helps on <paramref name="unseen"/>; empty if nothing
    /// does.
    /// </summary>
    public byte[] Train(Example[] examples, Example[] unseen, Action<double> progress, CancellationToken cancellation)
    {
        (PhoneContext Context, float[] Rows)[] goals = Array.ConvertAll(examples, example =>
            (example.Context, Goal(example))
        );
        var adam = new Adam(_network.Parameters.Length, _plan.WeightDecay);
        int steps = (int)(Math.Min((long)Epochs * goals.Length, MostExamplesSeen) / BatchSize);
        for (int step = 0, next = 0; step < steps; step++)
        {
            for (int i = 0; i < BatchSize; i++, next = (next + 1) % goals.Length)
            {
                if (next == 0)
                {
                    _random.Shuffle(goals);
                    cancellation.ThrowIfCancellationRequested();
                    progress((double)step / steps);
                }

                _network.Forward(goals[next].Context, isTraining: true);
                ReplaceOutputsWithErrors(goals[next].Rows);
                _network.Backward();
            }

            _network.EndBatch();
            adam.Step(
                _network.Parameters,
                _network.Gradient,
                PeakRate * Math.Min(20f * (step + 1) / steps, 1 - ((float)step / steps))
            );
            _network.ParametersChanged();
        }

        float shrink = Shrink(unseen);
        int[] means = [.. _plan.Values, .. Enumerable.Repeat(-1, _width - _plan.Values.Length)];
        return shrink < LeastShrink
            ? []
            : _network.Encode(
                [
                    .. means,
                    .. means.Select(value =>
                        value is >= 0 and < PhoneAcoustics.Change ? value + PhoneAcoustics.Values : -1
                    ),
                ],
                [.. Row(value => shrink * _plan.Contrast * _averages.CommonDeviations[value]), .. Row(_ => shrink)]
            );
    }

    private float[] Row(Func<int, float> of) =>
        [.. _plan.Values.Select(of), .. new float[_width - _plan.Values.Length]];

    // Three rows, in common deviations: what the averages leave over, the weights, and the averages' log precisions.
    private float[] Goal(Example example)
    {
        float[] rows = new float[3 * _width];
        for (int i = 0; i < _plan.Values.Length; i++)
        {
            int value = _plan.Values[i];
            rows[i] =
                (example.Values[value] - _averages.Mean(example.Phone, value)) / _averages.CommonDeviations[value];
            rows[_width + i] = example.Weights[value];
            rows[(2 * _width) + i] =
                _averages.LogPrecision(example.Phone, value) + MathF.Log(_averages.CommonDeviations[value]);
        }

        return rows;
    }

    private void ReplaceOutputsWithErrors(ReadOnlySpan<float> goal)
    {
        Span<Vector<float>> outputs = MemoryMarshal.Cast<float, Vector<float>>(_network.Outputs.AsSpan());
        ReadOnlySpan<Vector<float>> rows = MemoryMarshal.Cast<float, Vector<float>>(goal),
            least = MemoryMarshal.Cast<float, Vector<float>>(_leastSquares);
        for (int v = 0, count = least.Length; v < count; v++)
        {
            Vector<float> error = outputs[v] - rows[v],
                weight = rows[count + v];
            Vector<float> surprise =
                ((error * error) + least[v])
                * Vector.Exp(2 * Vector.ClampNative(outputs[count + v] + rows[(2 * count) + v], new(-10), new(10)));
            outputs[v] = weight * Vector.ClampNative(error, new(-HuberLimit), new(HuberLimit));
            outputs[count + v] =
                weight * PrecisionShare * (Vector.MinNative(surprise, new(LargestSurprise)) - Vector<float>.One);
        }
    }

    // The least-squares factor on the corrections: about 1 if they generalise, and about 0 if they were only memorised.
    private float Shrink(Example[] unseen)
    {
        double products = 0,
            squares = 1e-9;
        foreach (Example example in unseen)
        {
            float[] goal = Goal(example);
            _network.Forward(example.Context, isTraining: false);
            for (int i = 0; i < _width; i++)
            {
                products += goal[_width + i] * goal[i] * _network.Outputs[i];
                squares += goal[_width + i] * _network.Outputs[i] * _network.Outputs[i];
            }
        }

        return (float)Math.Clamp(products / squares, 0, 1);
    }
}
