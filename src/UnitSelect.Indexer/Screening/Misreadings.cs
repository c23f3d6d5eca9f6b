using System.Globalization;
using MathNet.Numerics.Statistics;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Screening;

/// <summary>
/// Finds the takes in which the speaker did not say the text, or a word of it, from the aligner's evidence.
/// </summary>
internal sealed class Misreadings
{
    // The mean phone score of a right transcript is about -2, and of another sentence's below -7.
    private const float LeastMeanScore = -6;

    // A change to the text may gain this much, or the given multiple of what it gains in one take of seven:
    // a language whose pronunciations are rough has larger gains everywhere.
    private const double UsuallyAllowed = 100;
    private const double AllowedMultiple = 2;
    private const double RoughQuantile = 0.85;

    // A paragraph has more words that may fit badly by chance, and more to lose.
    private const double SentenceWords = 12;
    private const double GainPerDoubling = 30;

    // Speakers swallow some common words. Where a word's upper quartile passes the usual gain, the excess is forgiven.
    private const int LeastOccurrences = 8;
    private const double UsualGain = -30;

    private readonly Dictionary<string, double> _skipAllowances;
    private readonly Dictionary<string, double> _replaceAllowances;

    private Misreadings((Take Take, AlignedRecording Aligned)[] fitting)
    {
        _skipAllowances = Allowances(fitting, evidence => evidence.SkipGains);
        _replaceAllowances = Allowances(fitting, evidence => evidence.ReplaceGains);
    }

    /// <summary>A fault or null for each take.</summary>
    public static LeftOut?[] Find(Take[] takes, AlignedRecording?[] aligned)
    {
        (Take Take, AlignedRecording Aligned)[] fitting = [.. takes.Zip(aligned).Where(pair => Fits(pair.Second))!];
        var misreadings = new Misreadings(fitting);
        double allowed = AllowedGain([.. fitting.Select(pair => misreadings.Likeliest(pair.Take, pair.Aligned).Gain)]);
        return [.. takes.Zip(aligned, (take, found) => misreadings.FaultOf(take, found, allowed))];
    }

    private static double AllowedGain(double[] gains) =>
        gains.Length < LeastOccurrences
            ? UsuallyAllowed
            : Math.Max(UsuallyAllowed, AllowedMultiple * gains.Quantile(RoughQuantile));

    private static bool Fits(AlignedRecording? aligned) =>
        aligned?.Phones.Where(phone => phone.Word >= 0).Average(phone => phone.Score) >= LeastMeanScore;

    private static Dictionary<string, double> Allowances(
        (Take Take, AlignedRecording Aligned)[] fitting,
        Func<TextEvidence, float[]> gainsOf
    ) =>
        fitting
            .SelectMany(pair => pair.Take.Script.Zip(gainsOf(pair.Aligned.Evidence)))
            .GroupBy(word => word.First.Spelling, word => (double)word.Second)
            .Where(gains => gains.Count() >= LeastOccurrences)
            .ToDictionary(gains => gains.Key, gains => Math.Max(0, gains.UpperQuartile() - UsualGain));

    private LeftOut? FaultOf(Take take, AlignedRecording? aligned, double allowed)
    {
        if (aligned is null)
        {
            return take.Audio.LeaveOut("it is too short for its text");
        }

        if (!Fits(aligned))
        {
            return take.Audio.LeaveOut("the speech does not match its text");
        }

        Change change = Likeliest(take, aligned);
        allowed += GainPerDoubling * Math.Max(0, Math.Log2(take.Script.Length / SentenceWords));
        double start =
            take.Audio.Source.Start + aligned.Phones.FirstOrDefault(phone => phone.Word >= change.Word).Start;
        string place = string.Create(
            CultureInfo.InvariantCulture,
            $"near '{take.Script[change.Word].Spelling}' at {start:0.0} s"
        );
        return change.Gain > allowed
            ? take.Audio.LeaveOut("a word is missing, added or misread", $"{place}: {change.Meaning}")
            : null;
    }

    private Change Likeliest(Take take, AlignedRecording aligned)
    {
        TextEvidence evidence = aligned.Evidence;
        IEnumerable<Change> ChangesTo(ScriptWord word, int at) =>
            [
                new(at, evidence.SkipGains[at] - _skipAllowances.GetValueOrDefault(word.Spelling), "it was not heard"),
                new(
                    at,
                    evidence.ReplaceGains[at] - _replaceAllowances.GetValueOrDefault(word.Spelling),
                    "something else was heard"
                ),
                new(at, evidence.InsertGains[at], "more was heard before it"),
            ];
        var atTheEnd = new Change(take.Script.Length - 1, evidence.InsertGains[^1], "more was heard after it");
        return take.Script.SelectMany(ChangesTo).Append(atTheEnd).MaxBy(change => change.Gain);
    }

    /// <summary>A change to the text at one of its words, and what it would mean to the user.</summary>
    private readonly record struct Change(int Word, double Gain, string Meaning);
}
