using System.Text.Json;
using UnitSelect.Engine.Output;
using UnitSelect.Tuning;

namespace UnitSelect.Cli.Reports;

/// <summary>What <c>tune</c> says about its result.</summary>
internal static class TuningSummary
{
    public static string WeightsFile(TuningReport report, int seed)
    {
        string before = ComparisonReport.Number(report.ScoreBefore);
        string after = ComparisonReport.Number(report.ScoreAfter);
        string scores = $"Score: {before} before, {after} for the best found.";
        return $"# Written by unitselect tune, seed {seed}, {report.Trials} trials. {scores}\n"
            + $"# {report.Details.Verdict}\n\n{report.Weights.ToToml()}";
    }

    public static void WriteJson(Utf8JsonWriter json, TuningResult result)
    {
        json.WriteBoolean("better", result.IsBetter);
        json.WriteNumber("trials", result.History[^1].Trials);
        json.WriteNumber("resumed_trials", result.ResumedTrials);
        json.WriteNumber("tuned_recordings", result.Recordings.Tuned);
        json.WriteNumber("unseen_recordings", result.Recordings.Unseen);
        ComparisonReport.WriteJson(json, result.Comparisons);
        json.WriteObjects("sweep", result.Swept, trial =>
        {
            json.WriteString("settings", trial.Settings);
            json.WriteRounded("score", trial.Score);
        });
    }

    public static void WriteText(TextWriter output, TuningResult result)
    {
        foreach ((string settings, double score) in result.Swept)
        {
            output.WriteLine($"{ComparisonReport.Number(score)}  {settings}");
        }

        string resumed = result.ResumedTrials > 0 ? $", resumed after {result.ResumedTrials}" : "";
        output.WriteLine($"{result.History[^1].Trials} trials on {result.Recordings.Tuned} recordings{resumed}");
        ComparisonReport.WriteText(output, result.Comparisons, "before", "after");
        output.WriteLine(result.Verdict);
    }
}
