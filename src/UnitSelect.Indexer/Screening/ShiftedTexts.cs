using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Screening;

/// <summary>
/// Finds runs of recordings whose lengths fit their neighbours' texts and not their own, as after a lost line or a
/// miscounted file. The aligner cannot tell once most texts are wrong, because it learns from them.
/// </summary>
internal static partial class ShiftedTexts
{
    private const int LargestShift = 3;
    private const int LettersPerDigit = 4;

    // Numbers in ids are padded to this many digits, so that take9 sorts before take10.
    private const int SortedDigits = 12;

    // A length misses its text by about this much, as a natural logarithm.
    private const double UsualMiss = 0.12;

    // These are in nats: the most that one misfit costs, and the cost of a change in the shift.
    private const double LargestCost = 4;
    private const double ChangeCost = 20;

    // Each shifted recording costs this much more, so that chance does not shift a long run of like-sized texts.
    private const double ShiftedCost = 0.3;

    // A length grows in proportion to its text, or somewhat less: a slope near 1 between the logarithms.
    private const double LeastSlope = 0.2;
    private const int LeastToCorrelate = 100;

    // These are the states of the search.
    private static readonly int[] Shifts = [.. Enumerable.Range(-LargestShift, (2 * LargestShift) + 1)];

    /// <summary>A fault or null for each recording.</summary>
    public static LeftOut?[] Find(IReadOnlyList<LoadedRecording> recordings)
    {
        int[] order =
        [
            .. Enumerable.Range(0, recordings.Count).OrderBy(i => SortKey(recordings[i].Id), StringComparer.Ordinal),
        ];
        LoadedRecording[] sorted = Array.ConvertAll(order, i => recordings[i]);
        double[] logLengths = Array.ConvertAll(sorted, recording => Math.Log(1 + SpeechFrames(recording)));
        double[] logLetters = Array.ConvertAll(sorted, recording => Math.Log(1 + Letters(recording.Text)));

        int[] shifts = BestShifts(logLengths, logLetters);
        if (shifts.All(shift => shift == 0) && AreUnrelated(logLengths, logLetters))
        {
            return [.. recordings.Select(Unrelated)];
        }

        var faults = new LeftOut?[sorted.Length];
        foreach ((int at, int shift) in shifts.Index().Where(each => each.Item != 0))
        {
            faults[order[at]] = Shifted(sorted[at], ownerOfText: sorted.ElementAtOrDefault(at + shift));
        }

        return faults;
    }

    private static LeftOut Unrelated(LoadedRecording recording) =>
        recording.LeaveOut(
            "the lengths of the recordings and of their texts are unrelated",
            "do the ids name the right files?"
        );

    private static LeftOut Shifted(LoadedRecording recording, LoadedRecording? ownerOfText)
    {
        string? detail = ownerOfText is null ? null : $"its length fits the text of '{ownerOfText.Id}'";
        return recording.LeaveOut("the transcript is shifted against the recordings", detail);
    }

    // The slope of the line of best fit is the covariance over the variance. Like-sized texts cannot show one.
    private static bool AreUnrelated(double[] logLengths, double[] logLetters)
    {
        double variance = logLetters.PopulationVariance();
        return logLetters.Length >= LeastToCorrelate
            && variance > UsualMiss * UsualMiss
            && logLengths.PopulationCovariance(logLetters) < LeastSlope * variance;
    }

    /// <summary>For each recording, how many places later its text stands, by Viterbi search over the shift.</summary>
    private static int[] BestShifts(double[] logLengths, double[] logLetters)
    {
        double logPace = logLengths.Mean() - logLetters.Mean();
        double Misfit(int recording, int text)
        {
            if (text < 0 || text >= logLetters.Length)
            {
                return LargestCost / 2;
            }

            double deviations = (logLengths[recording] - logLetters[text] - logPace) / UsualMiss;
            return Math.Min(deviations * deviations / 2, LargestCost);
        }

        double[] costs = Array.ConvertAll(Shifts, shift => shift == 0 ? 0 : ChangeCost / 2);
        int[,] previousStates = new int[logLengths.Length, Shifts.Length];
        for (int at = 0; at < logLengths.Length; at++)
        {
            int best = Cheapest(costs);
            double afterChange = costs[best] + ChangeCost;
            foreach ((int state, int shift) in Shifts.Index())
            {
                previousStates[at, state] = costs[state] <= afterChange ? state : best;
                costs[state] = Math.Min(costs[state], afterChange) + Misfit(at, at + shift);
                costs[state] += shift == 0 ? 0 : ShiftedCost;
            }
        }

        return TraceBack(previousStates, Cheapest(costs));
    }

    private static int Cheapest(double[] costs) => Array.IndexOf(costs, costs.Min());

    private static int[] TraceBack(int[,] previousStates, int lastState)
    {
        int[] shifts = new int[previousStates.GetLength(0)];
        int state = lastState;
        for (int at = shifts.Length - 1; at >= 0; at--)
        {
            shifts[at] = Shifts[state];
            state = previousStates[at, state];
        }

        return shifts;
    }

    private static string SortKey(string id) => Digits().Replace(id, run => run.Value.PadLeft(SortedDigits, '0'));

    private static int SpeechFrames(LoadedRecording audio) =>
        Enumerable.Range(0, audio.FrameCount).Count(frame => !audio.IsQuiet(frame));

    private static int Letters(string text) => text.Count(char.IsLetter) + (LettersPerDigit * text.Count(char.IsDigit));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
