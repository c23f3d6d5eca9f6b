namespace UnitSelect.Indexer.Training;

/// <summary>What one of the predictor's networks predicts, and how it is trained.</summary>
/// <param name="Values">What it predicts, as indexes into <see cref="Engine.Prediction.PhoneAcoustics"/>.</param>
/// <param name="First">The width of the first hidden layer.</param>
/// <param name="Second">The width of the second.</param>
/// <param name="Dropout">The share of the first layer that is silenced for each training example.</param>
/// <param name="WeightDecay">Per unit of learning rate.</param>
/// <param name="Contrast">
/// A factor on the corrections. The units nearest a target tend to be more like their phone's average than the target
/// is, and a factor above 1 makes up for that.
/// </param>
internal sealed record NetworkPlan(
    int[] Values,
    int First,
    int Second,
    float Dropout,
    float WeightDecay,
    float Contrast
);
