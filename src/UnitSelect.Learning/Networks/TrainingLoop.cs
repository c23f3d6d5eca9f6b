namespace UnitSelect.Learning.Networks;

/// <summary>
/// Trains any network by gradient descent with <see cref="Adam"/>, in batches. It runs on one thread, so the result
/// depends on the seed alone.
/// </summary>
internal static class TrainingLoop
{
    /// <param name="random">Shuffles the examples before each epoch.</param>
    /// <param name="progress">Gets the share that is done, from 0 to 1, before each epoch.</param>
    public static void Run<TExample>(
        ITrainable<TExample> network,
        IEnumerable<TExample> examples,
        TrainingSchedule schedule,
        Random random,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        TExample[] order = [.. examples];
        var adam = new Adam(network.Parameters.Length, schedule.WeightDecay);
        int steps = schedule.StepsFor(order.Length);
        int next = 0;
        for (int step = 0; step < steps; step++)
        {
            // An epoch may end in the middle of a batch.
            for (int shown = 0; shown < schedule.BatchSize; shown++)
            {
                if (next == 0)
                {
                    random.Shuffle(order);
                    cancellation.ThrowIfCancellationRequested();
                    progress?.Invoke((double)step / steps);
                }

                network.AddGradient(order[next]);
                next = (next + 1) % order.Length;
            }

            network.EndBatch();
            adam.Step(network.Parameters, network.Gradient, schedule.RateAt(step, steps));
            network.ParametersChanged();
        }
    }
}
