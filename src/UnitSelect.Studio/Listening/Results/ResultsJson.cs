using System.Text.Json;
using UnitSelect.Engine.Output;

namespace UnitSelect.Studio.Listening.Results;

/// <summary>Results for the organiser's page. What cannot be estimated yet is null.</summary>
internal static class ResultsJson
{
    public static void Write(Utf8JsonWriter json, TestResults results)
    {
        ListeningTest test = results.Test;
        IEnumerable<int> scales = Enumerable.Range(0, Answer.Scales.Count);
        json.WriteString("name", test.Name);
        json.WriteStrings("sentences", test.Sentences);
        json.WriteStrings("naturals", test.Naturals);
        json.WriteObjects("systems", Enumerable.Range(0, test.SystemOf(test.SampleCount - 1) + 1), system =>
        {
            json.WriteString("name", test.SystemName(system));
            WriteEstimates(json, "scores", scales.Select(scale => results.Score(system, scale)));
        });
        json.WriteObjects("pairs", test.SystemPairs, pair =>
        {
            json.WriteString("first", test.SystemName(pair.First));
            json.WriteString("second", test.SystemName(pair.Second));
            WriteEstimates(
                json,
                "differences",
                scales.Select(scale => results.Difference(pair.First, pair.Second, scale))
            );
            WriteEstimates(
                json,
                "preferences",
                new int?[] { pair.First, null, pair.Second }.Select(winner =>
                    results.Preference(pair.First, pair.Second, winner)
                )
            );
        });
        json.WriteObjects("listeners", results.Listeners.Index(), listener =>
        {
            json.WriteString("name", listener.Item.Name);
            json.WriteNumber("answered", listener.Item.Answers.Count);
            json.WriteNumber("steps", listener.Item.Steps.Length);
            json.WriteRounded("natural", results.NaturalScore(listener.Index));
        });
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
