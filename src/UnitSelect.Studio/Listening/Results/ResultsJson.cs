using System.Text.Json;
using UnitSelect.Engine.Output;

namespace UnitSelect.Studio.Listening.Results;

/// <summary>Results for the organiser's page. What cannot be estimated yet is null.</summary>
internal static class ResultsJson
{
    private static IEnumerable<int> Scales => Enumerable.Range(0, Answer.Scales.Count);

    public static void Write(Utf8JsonWriter json, TestResults results)
    {
        ListeningTest test = results.Test;
        int systems = test.Systems.Length + (test.Naturals.Length > 0 ? 1 : 0);
        json.WriteString("name", test.Name);
        json.WriteStrings("sentences", test.Sentences);
        json.WriteStrings("naturals", test.Naturals);
        json.WriteObjects("systems", Enumerable.Range(0, systems), system => WriteSystem(json, results, system));
        json.WriteObjects("pairs", test.SystemPairs, pair => WritePair(json, results, pair.First, pair.Second));
        json.WriteObjects("listeners", results.Listeners.Index(), each => WriteListener(json, results, each.Index));
    }

    private static void WriteSystem(Utf8JsonWriter json, TestResults results, int system)
    {
        json.WriteString("name", results.Test.SystemName(system));
        WriteEstimates(json, "scores", Scales.Select(scale => results.Score(system, scale)));
    }

    private static void WritePair(Utf8JsonWriter json, TestResults results, int first, int second)
    {
        int?[] winners = [first, null, second];
        json.WriteString("first", results.Test.SystemName(first));
        json.WriteString("second", results.Test.SystemName(second));
        WriteEstimates(json, "differences", Scales.Select(scale => results.Difference(first, second, scale)));
        WriteEstimates(json, "preferences", winners.Select(winner => results.Preference(first, second, winner)));
    }

    private static void WriteListener(Utf8JsonWriter json, TestResults results, int index)
    {
        Listener listener = results.Listeners[index];
        json.WriteString("name", listener.Name);
        json.WriteNumber("answered", listener.Answers.Count);
        json.WriteNumber("steps", listener.Steps.Length);
        json.WriteRounded("natural", results.NaturalScore(index));
    }

    private static void WriteEstimates(Utf8JsonWriter json, string name, IEnumerable<Estimate> estimates) =>
        json.WriteObjects(name, estimates, estimate =>
        {
            json.WriteRounded("mean", estimate.Mean);
            json.WriteRounded("low", estimate.Low);
            json.WriteRounded("high", estimate.High);
            json.WriteNumber("listeners", estimate.Listeners);
            json.WriteNumber("answers", estimate.Answers);
        });
}
