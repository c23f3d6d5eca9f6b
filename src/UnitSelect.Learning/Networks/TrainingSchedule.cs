namespace UnitSelect.Learning.Networks;

/// <summary>How long and how fast a network is trained.</summary>
/// <param name="Epochs">How often each example is shown, unless <paramref name="MostShown"/> is reached first.</param>
/// <param name="MostShown">The most examples that are shown over all epochs. It bounds the time.</param>
/// <param name="BatchSize">The number of examples for each step of the optimiser.</param>
/// <param name="PeakRate">The learning rate rises almost to this, and then falls to zero in a straight line.</param>
/// <param name="WeightDecay">Per unit of learning rate.</param>
internal sealed record TrainingSchedule(int Epochs, int MostShown, int BatchSize, float PeakRate, float WeightDecay)
{
    // The rate rises this many times as fast as it falls.
    private const float WarmUpSpeed = 20;

    public int StepsFor(int examples) => (int)(Math.Min((long)Epochs * examples, MostShown) / BatchSize);

    public float RateAt(int step, int steps)
    {
        float rising = WarmUpSpeed * (step + 1) / steps;
        float falling = 1 - ((float)step / steps);
        return PeakRate * Math.Min(rising, falling);
    }
}
