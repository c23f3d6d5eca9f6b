using UnitSelect.Engine.Prediction;
using UnitSelect.Learning.Networks;

namespace UnitSelect.Indexer.Training;

/// <summary>
/// Makes one of the predictor's networks: has the <see cref="TrainingLoop"/> fit it, scales it down to what helps on
/// unseen phones, and encodes it. Seeded, and on one thread.
/// </summary>
internal sealed class PerceptronFitter(NetworkPlan plan, PhoneAverages averages, InputBasis basis)
{
    // A network whose corrections must be scaled down further than this has learned nothing worth keeping.
    private const float LeastShrinkage = 0.2f;

    private const double LeastSquares = 1e-9;
    private const int NoDestination = -1;

    private readonly CorrectionLoss _loss = new(plan.Values, averages);
    private readonly TrainingSchedule _schedule = new(
        Epochs: 30,
        MostShown: 1_200_000,
        BatchSize: 128,
        PeakRate: 0.006f,
        plan.WeightDecay
    );

    /// <summary>A <see cref="Perceptron"/>'s image, or nothing if it does not help on the unseen phones.</summary>
    public byte[] Train(Example[] examples, Example[] unseen, Action<double> progress, CancellationToken cancellation)
    {
        var random = new Random(1);
        var network = new TrainablePerceptron(plan, basis, _loss, random);
        TrainingLoop.Run(network, examples.Select(_loss.GoalOf), _schedule, random, progress, cancellation);
        float shrinkage = Shrinkage(network, unseen);
        return shrinkage < LeastShrinkage ? [] : network.Encode(Destinations(), OutputScales(shrinkage));
    }

    /// <summary>
    /// The weighted least-squares factor on the corrections: about 1 if they generalise, and about 0 if they were only
    /// memorised.
    /// </summary>
    private float Shrinkage(TrainablePerceptron network, Example[] unseen)
    {
        double products = 0;
        double squares = LeastSquares;
        foreach (Goal goal in unseen.Select(_loss.GoalOf))
        {
            ReadOnlySpan<float> corrections = network.Predict(goal.Context);
            ReadOnlySpan<float> residuals = goal.Residuals;
            ReadOnlySpan<float> weights = goal.Weights;
            for (int i = 0; i < weights.Length; i++)
            {
                products += weights[i] * residuals[i] * corrections[i];
                squares += weights[i] * corrections[i] * corrections[i];
            }
        }

        return (float)Math.Clamp(products / squares, 0, 1);
    }

    /// <summary>
    /// Where in the <see cref="PhoneAcoustics"/> each output is added. The precisions of the changes are not used.
    /// </summary>
    private int[] Destinations()
    {
        static int PrecisionOf(int value) =>
            value < PhoneAcoustics.Change ? value + PhoneAcoustics.Values : NoDestination;
        return [.. _loss.Row(value => value, NoDestination), .. _loss.Row(PrecisionOf, NoDestination)];
    }

    /// <summary>The means were learned in common deviations, and go back to their own units.</summary>
    private float[] OutputScales(float shrinkage)
    {
        float[] means = _loss.Row(value => shrinkage * plan.Contrast * averages.CommonDeviations[value], padding: 0);
        float[] precisions = _loss.Row(_ => shrinkage, padding: 0);
        return [.. means, .. precisions];
    }
}
