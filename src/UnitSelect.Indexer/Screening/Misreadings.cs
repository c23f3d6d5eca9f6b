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

    // A change to the text may gain this many nats. Rough pronunciations raise the gains of all takes, so the limit
    // rises to a multiple of the gain at the given quantile if that is more.
    private const double UsuallyAllowed = 100;
    private const double AllowedMultiple = 2;
    private const double RoughQuantile = 0.85;

    // A long take is allowed more, since it has more words that may fit badly by chance, and more speech to lose.
    private const double SentenceWords = 12;
    private const double GainPerDoubling = 30;

    // Speakers swallow some common words. Where a word's upper quartile passes the usual gain, the excess is forgiven.
    private const int LeastOccurrences = 8;
    private const double UsualGain = -30;

    private readonly Dictionary<string, double> _skipAllowances;
    private readonly Dictionary<string, double> _replaceAllowances;

    private Misreadings(AlignedTake[] fitting)
    {
        _skipAllowances = Allowances(fitting, evidence => evidence.SkipGains);
        _replaceAllowances = Allowances(fitting, evidence => evidence.ReplaceGains);
    }

    /// <summary>A fault or null for each take.</summary>
    public static LeftOut?[] Find(Take[] takes, AlignedRecording?[] aligned)
    {
        AlignedTake[] fitting =
        [
            .. takes
                .Zip(aligned)
                .Where(pair => Fits(pair.Second))
                .Select(pair => new AlignedTake(pair.First, pair.Second!)),
        ];
        var misreadings = new Misreadings(fitting);
        double[] gains = Array.ConvertAll(fitting, each => misreadings.LikeliestChange(each.Take, each.Aligned).Gain);
        double allowed = AllowedGain(gains);
        return [.. takes.Zip(aligned, (take, found) => misreadings.FaultOf(take, found, allowed))];
    }

    private static double AllowedGain(double[] gains) =>
        gains.Length < LeastOccurrences
            ? UsuallyAllowed
            : Math.Max(UsuallyAllowed, AllowedMultiple * gains.Quantile(RoughQuantile));

    private static bool Fits(AlignedRecording? aligned) =>
        aligned?.Phones.Where(phone => phone.Word != AlignedPhone.NoWord).Average(phone => phone.Score)
        >= LeastMeanScore;

    /// <summary>For each common word, how much of its gain is forgiven.</summary>
    private static Dictionary<string, double> Allowances(AlignedTake[] fitting, Func<TextEvidence, float[]> gainsOf)
    {
        IEnumerable<(ScriptWord Word, float Gain)> occurrences = fitting.SelectMany(each =>
            each.Take.Script.Zip(gainsOf(each.Aligned.Evidence))
        );
        return occurrences
            .GroupBy(occurrence => occurrence.Word.Spelling, occurrence => (double)occurrence.Gain)
            .Where(gains => gains.Count() >= LeastOccurrences)
            .ToDictionary(gains => gains.Key, gains => Math.Max(0, gains.UpperQuartile() - UsualGain));
    }

    private static string Describe(Change change, Take take, AlignedRecording aligned)
    {
        string word = take.Script[change.Word].Spelling;
        double start =
            take.Audio.Source.Start + aligned.Phones.FirstOrDefault(phone => phone.Word >= change.Word).Start;
        return string.Create(CultureInfo.InvariantCulture, $"near '{word}' at {start:0.0} s: {change.Meaning}");
    }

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

        Change change = LikeliestChange(take, aligned);
        double allowedForLength = GainPerDoubling * Math.Max(0, Math.Log2(take.Script.Length / SentenceWords));
        return change.Gain > allowed + allowedForLength
            ? take.Audio.LeaveOut("a word is missing, added or misread", Describe(change, take, aligned))
            : null;
    }

    private Change LikeliestChange(Take take, AlignedRecording aligned) =>
        Changes(take.Script, aligned.Evidence).MaxBy(change => change.Gain);

    private IEnumerable<Change> Changes(ScriptWord[] script, TextEvidence evidence)
    {
        foreach ((int at, ScriptWord word) in script.Index())
        {
            double skipGain = evidence.SkipGains[at] - _skipAllowances.GetValueOrDefault(word.Spelling);
            double replaceGain = evidence.ReplaceGains[at] - _replaceAllowances.GetValueOrDefault(word.Spelling);
            yield return new Change(at, skipGain, "it was not heard");
            yield return new Change(at, replaceGain, "something else was heard");
            yield return new Change(at, evidence.InsertGains[at], "more was heard before it");
        }

        yield return new Change(script.Length - 1, evidence.InsertGains[^1], "more was heard after it");
    }

    private readonly record struct AlignedTake(Take Take, AlignedRecording Aligned);

    /// <summary>A change to the text at one of its words, and what it would mean to the user.</summary>
    private readonly record struct Change(int Word, double Gain, string Meaning);
}
