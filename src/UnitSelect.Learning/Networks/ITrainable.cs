namespace UnitSelect.Learning.Networks;

/// <summary>What a network supplies to the <see cref="TrainingLoop"/>: its forward and backward pass.</summary>
/// <typeparam name="TExample">An input together with the right answer.</typeparam>
internal interface ITrainable<in TExample>
{
    /// <summary>All that is learned. The length is a multiple of the vector width.</summary>
    float[] Parameters { get; }

    /// <summary>The slope of the loss for each parameter, summed over the batch. The loop clears it.</summary>
    float[] Gradient { get; }

    /// <summary>Runs the forward and the backward pass for one example.</summary>
    void AddGradient(TExample example);

    /// <summary>Completes <see cref="Gradient"/> with any work that is done only once for a batch.</summary>
    void EndBatch();

    /// <summary>Brings whatever is derived from <see cref="Parameters"/> up to date.</summary>
    void ParametersChanged();
}
