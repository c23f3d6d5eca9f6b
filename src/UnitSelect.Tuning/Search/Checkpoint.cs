using System.Text.Json;
using System.Text.Json.Serialization;
using UnitSelect.Text.Files;

namespace UnitSelect.Tuning.Search;

/// <summary>The best score in the generation that ended after so many trials.</summary>
internal readonly record struct Milestone(int Trials, double Score);

/// <summary>A search so far. <paramref name="Job"/> identifies the voice, weights, pins and seed that it belongs to.</summary>
internal sealed record Checkpoint(string Job, EvolutionStrategy Strategy, Milestone[] History)
{
    /// <summary>Null if there is no file, or it is damaged or belongs to another job.</summary>
    public static Checkpoint? Load(string path, string job, int dimensions)
    {
        try
        {
            return File.Exists(path) && JsonSerializer.Deserialize(File.ReadAllBytes(path), CheckpointJson.Default.Checkpoint) is { Strategy: var state } saved && saved.Job == job
                && Array.TrueForAll([state.Mean, state.Variances, state.StepPath, state.VariancePath], values => values.Length == dimensions) ? saved : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public void Save(string path) => AtomicFile.Write(path, stream => JsonSerializer.Serialize(stream, this, CheckpointJson.Default.Checkpoint));
}

[JsonSerializable(typeof(Checkpoint))]
[JsonSourceGenerationOptions(RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
internal sealed partial class CheckpointJson : JsonSerializerContext;
