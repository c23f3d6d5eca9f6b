using System.Text.Json;
using System.Text.Json.Serialization;
using UnitSelect.Files;

namespace UnitSelect.Tuning.Search;

/// <summary>The best score in the generation that ended after so many trials.</summary>
internal readonly record struct Milestone(int Trials, double Score);

/// <summary>
/// A search so far. <paramref name="Job"/> identifies the voice, weights, pins and seed that it belongs to.
/// </summary>
internal sealed record Checkpoint(string Job, EvolutionStrategy Strategy, Milestone[] History)
{
    /// <summary>Null if there is no file.</summary>
    /// <exception cref="InputException">
    /// It is damaged or belongs to another job, and must not be overwritten.
    /// </exception>
    public static Checkpoint? Load(string path, string job, int dimensions)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        Checkpoint? saved = Parse(File.ReadAllBytes(path));
        if (saved is not null && saved.Job != job)
        {
            throw InputException.In(
                path,
                "it holds an unfinished search with another voice, seed, weights or pins; "
                    + "repeat that command, delete this file, or choose another output"
            );
        }

        if (saved is null || !saved.IsIntact(dimensions))
        {
            throw InputException.In(path, "the resume file is damaged; delete it to start again");
        }

        return saved;
    }

    public void Save(string path) =>
        AtomicFile.Write(path, stream => JsonSerializer.Serialize(stream, this, CheckpointJson.Default.Checkpoint));

    private static Checkpoint? Parse(byte[] bytes)
    {
        try
        {
            return JsonSerializer.Deserialize(bytes, CheckpointJson.Default.Checkpoint);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private bool IsIntact(int dimensions)
    {
        bool IsPoint(double[] values) => values.Length == dimensions && values.All(double.IsFinite);
        static bool IsScale(double value) => value > 0 && double.IsFinite(value);

        double[][] points = [Strategy.Mean, Strategy.Variances, Strategy.StepPath, Strategy.VariancePath];
        return Strategy.Generation >= 0
            && History.Length == Strategy.Generation + 1
            && points.All(IsPoint)
            && Strategy.Variances.All(IsScale)
            && IsScale(Strategy.StepSize);
    }
}

[JsonSerializable(typeof(Checkpoint))]
[JsonSourceGenerationOptions(RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
internal sealed partial class CheckpointJson : JsonSerializerContext;
