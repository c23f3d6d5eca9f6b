using System.Text.RegularExpressions;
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

    // A length misses its text by about this much, as a natural logarithm. Costs are in nats.
    private const double UsualMiss = 0.12;
    private const double LargestCost = 4;
    private const double ChangeCost = 20;

    // A length grows in proportion to its text, or somewhat less: a slope near 1 between the logarithms.
    private const double LeastSlope = 0.2;
    private const int LeastToCorrelate = 100;

    /// <summary>A fault or null for each recording.</summary>
    public static LeftOut?[] Find(IReadOnlyList<LoadedRecording> recordings)
    {
        int[] order =
        [
            .. Enumerable
                .Range(0, recordings.Count)
                .OrderBy(
                    i => Digits().Replace(recordings[i].Id, run => run.Value.PadLeft(12, '0')),
                    StringComparer.Ordinal
                ),
        ];
        double[] lengths = [.. order.Select(i => Math.Log(SpeechFrames(recordings[i])))],
            texts = [.. order.Select(i => Math.Log(Letters(recordings[i].Text)))];
        int[] shifts = BestShifts(lengths, texts);
        if (!shifts.Any(shift => shift != 0) && AreUnrelated(lengths, texts))
        {
            return
            [
                .. recordings.Select(recording =>
                    recording.LeaveOut(
                        "the lengths of the recordings and of their texts are unrelated",
                        "do the ids name the right files?"
                    )
                ),
            ];
        }

        var faults = new LeftOut?[order.Length];
        foreach ((int at, int shift) in shifts.Index().Where(each => each.Item != 0))
        {
            faults[order[at]] = recordings[order[at]]
                .LeaveOut(
                    "the transcript is shifted against the recordings",
                    (uint)(at + shift) < order.Length
                        ? $"its length fits the text of '{recordings[order[at + shift]].Id}'"
                        : null
                );
        }

        return faults;
    }

    private static bool AreUnrelated(double[] lengths, double[] texts)
    {
        static double Covariance(double[] a, double[] b) =>
            a.Zip(b, (x, y) => x * y).Average() - (a.Average() * b.Average());
        double variance = Covariance(texts, texts);
        return texts.Length >= LeastToCorrelate
            && variance > UsualMiss * UsualMiss
            && Covariance(lengths, texts) < LeastSlope * variance;
    }

    // Viterbi search over the shift.
    private static int[] BestShifts(double[] lengths, double[] texts)
    {
        const int Count = (2 * LargestShift) + 1;
        double pace = lengths.Average() - texts.Average();
        double[] costs = [.. Enumerable.Range(-LargestShift, Count).Select(shift => shift == 0 ? 0 : ChangeCost / 2)];
        int[,] before = new int[lengths.Length, Count];
        for (int at = 0; at < lengths.Length; at++)
        {
            double change = costs.Min() + ChangeCost;
            int best = Array.IndexOf(costs, costs.Min());
            for (int state = 0; state < Count; state++)
            {
                int text = at + state - LargestShift;
                double cost =
                    (uint)text < texts.Length
                        ? Math.Pow((lengths[at] - texts[text] - pace) / UsualMiss, 2) / 2
                        : LargestCost / 2;
                before[at, state] = costs[state] <= change ? state : best;

                // The small extra cost keeps chance from shifting a long run of like-sized texts.
                costs[state] =
                    Math.Min(costs[state], change) + Math.Min(cost, LargestCost) + (state == LargestShift ? 0 : 0.3);
            }
        }

        int[] shifts = new int[lengths.Length];
        for (
            int at = lengths.Length - 1, state = Array.IndexOf(costs, costs.Min());
            at >= 0;
            state = before[at--, state]
        )
        {
            shifts[at] = state - LargestShift;
        }

        return shifts;
    }

    private static int SpeechFrames(LoadedRecording audio) =>
        1 + Enumerable.Range(0, audio.FrameCount).Count(frame => audio.Cepstrum(frame, 0) >= audio.Levels.QuietBelow);

    private static int Letters(string text) =>
        1
        + text.Sum(character =>
            char.IsDigit(character) ? LettersPerDigit
            : char.IsLetter(character) ? 1
            : 0
        );

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
