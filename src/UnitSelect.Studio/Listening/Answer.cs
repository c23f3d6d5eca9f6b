using System.Text.Json;
using UnitSelect.Engine.Output;

namespace UnitSelect.Studio.Listening;

/// <summary>
/// A rating, with a score on each of the <see cref="Scales"/>; or else a choice of "a", "b" or "none". Steps count from
/// 1.
/// </summary>
internal sealed record Answer(int Step, int[] Scores, string? Choice, DateTimeOffset Time)
{
    public const int Worst = 1;
    public const int Best = 5;

    /// <summary>Those of Table 6 in Silén and others (2007).</summary>
    public static IReadOnlyList<string> Scales { get; } = ["intelligibility", "quality", "naturalness"];

    /// <summary>From a request or a stored line.</summary>
    /// <exception cref="InvalidDataException">
    /// It does not fit that step of <paramref name="listener"/>, or skips a step.
    /// </exception>
    public static Answer Read(JsonElement json, Listener listener, DateTimeOffset time)
    {
        int lastAllowed = Math.Min(listener.NextStep, listener.Steps.Length);
        int step = json.Member("step").Whole("the step", 1, lastAllowed);
        return Listener.IsRating(listener.Steps[step - 1])
            ? new Answer(step, ReadScores(json), Choice: null, time)
            : new Answer(step, Scores: [], ReadChoice(json), time);
    }

    /// <summary>Which of the two samples was preferred; null for neither.</summary>
    public int? Preferred(int[] samples) =>
        Choice switch
        {
            "a" => samples[0],
            "b" => samples[1],
            _ => null,
        };

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("step", Step);
        if (Choice is null)
        {
            json.WriteList("scores", Scores, json.WriteNumberValue);
        }
        else
        {
            json.WriteString("choice", Choice);
        }

        json.WriteString("time", Time);
    }

    private static int[] ReadScores(JsonElement json) =>
        json.List("scores", Scales.Count, Scales.Count, score => score.Whole("a score", Worst, Best));

    private static string ReadChoice(JsonElement json)
    {
        string choice = json.Text("choice");
        return choice is "a" or "b" or "none"
            ? choice
            : throw new InvalidDataException("the choice must be a, b or none");
    }
}
