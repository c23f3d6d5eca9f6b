using UnitSelect.Learning.Networks;

namespace UnitSelect.Tests.Learning;

public sealed class TrainingLoopTests
{
    private static readonly float[] Numbers = [1, 2, 3, 4, 5];
    private static readonly TrainingSchedule Schedule = new(
        Epochs: 400,
        MostShown: int.MaxValue,
        BatchSize: 4,
        PeakRate: 0.1f,
        WeightDecay: 0
    );

    [Fact]
    public void ItFindsTheLeastLoss() => Assert.Equal(3, Train(Schedule).Parameters[0], 0.05);

    [Fact]
    public void EachEpochShowsEveryExampleOnce()
    {
        float[][] epochs = [.. Train(Schedule).Shown.Chunk(Numbers.Length)];
        Assert.Equal(Schedule.Epochs, epochs.Length);
        Assert.All(epochs, epoch => Assert.Equal(Numbers, epoch.Order()));
        Assert.Contains(epochs, epoch => !epoch.SequenceEqual(epochs[0]));
    }

    [Fact]
    public void ItStopsAtTheLastWholeBatchWithinTheLimit() =>
        Assert.Equal(8, Train(Schedule with { MostShown = 11 }).Shown.Count);

    [Fact]
    public void ItCanBeCancelled() =>
        Assert.Throws<OperationCanceledException>(() => Train(Schedule, new CancellationToken(canceled: true)));

    private static MeanFinder Train(TrainingSchedule schedule, CancellationToken cancellation = default)
    {
        var network = new MeanFinder();
        TrainingLoop.Run(network, Numbers, schedule, new Random(1), cancellation: cancellation);
        return network;
    }

    /// <summary>Its loss is the squared distance of its first parameter from the example.</summary>
    private sealed class MeanFinder : ITrainable<float>
    {
        public float[] Parameters { get; } = new float[16];

        public float[] Gradient { get; } = new float[16];

        public List<float> Shown { get; } = [];

        public void AddGradient(float example)
        {
            Shown.Add(example);
            Gradient[0] += Parameters[0] - example;
        }

        public void EndBatch() { }

        public void ParametersChanged() { }
    }
}
