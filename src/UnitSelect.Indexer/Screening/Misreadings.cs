using System.Globalization;
using UnitSelect.Indexer.Alignment;
using UnitSelect.Indexer.Labelling;

namespace UnitSelect.Indexer.Screening;

/// <summary>Finds the takes in which the speaker did not say the text, or a word of it, from the aligner's scores.</summary>
internal static class Misreadings
{
    // The mean phone score of a right transcript is about -2, and of another sentence's below -7.
    private const float LeastMeanScore = -6;

    // A phone is in trouble when it scores this far below the corpus's usual mean.
    private const float Tolerance = 3.2f;

    // A take's worst trouble may reach this, or the given multiple of what a tenth of the corpus exceeds:
    // a language whose pronunciations are rough has more everywhere.
    private const double AllowedTrouble = 4.2;
    private const double AllowedMultiple = 2.5;

    /// <summary>A fault or null for each take.</summary>
    public static LeftOut?[] Find(Take[] takes, AlignedRecording?[] aligned)
    {
        float[] means = [.. aligned.Select(found => found?.Phones.Where(phone => phone.Word >= 0).Average(phone => phone.Score) ?? float.MinValue)];
        int[] fitting = [.. Enumerable.Range(0, takes.Length).Where(i => means[i] >= LeastMeanScore)];
        float floor = fitting.Select(i => means[i]).Order().ElementAtOrDefault(fitting.Length / 2) - Tolerance;
        (double Trouble, AlignedPhone Phone)[] worst = [.. aligned.Select(found => WorstRun(found?.Phones ?? [], floor))];
        double allowed = Math.Max(AllowedTrouble, AllowedMultiple * fitting.Select(i => worst[i].Trouble).Order().ElementAtOrDefault(fitting.Length * 9 / 10));
        return [.. takes.Select((take, i) =>
            aligned[i] is null ? take.Audio.LeaveOut("it is too short for its text")
            : means[i] < LeastMeanScore ? take.Audio.LeaveOut("the speech does not match its text")
            : worst[i].Trouble > allowed ? take.Audio.LeaveOut("a word is missing, added or misread", Place(take, worst[i].Phone))
            : null)];
    }

    // The largest sum over consecutive phones and pauses, and the worst phone of that run. The square root of the
    // length weighs a word that was squeezed in against one that a neighbour had to absorb.
    private static (double Trouble, AlignedPhone Phone) WorstRun(AlignedPhone[] phones, float floor)
    {
        (double Trouble, AlignedPhone Phone) worst = default, run = default;
        foreach (AlignedPhone phone in phones)
        {
            double trouble = (floor - phone.Score) * Math.Sqrt(phone.End - phone.Start);
            run = run.Trouble > 0 ? (run.Trouble + trouble, phone.Score < run.Phone.Score ? phone : run.Phone) : (trouble, phone);
            worst = run.Trouble > worst.Trouble ? run : worst;
        }

        return worst;
    }

    private static string Place(Take take, AlignedPhone phone) => string.Create(
        CultureInfo.InvariantCulture, $"{(phone.Word < 0 ? "in the pause" : $"near '{take.Script[phone.Word].Spelling}'")} at {take.Audio.Source.Start + phone.Start:0.0} s");
}
