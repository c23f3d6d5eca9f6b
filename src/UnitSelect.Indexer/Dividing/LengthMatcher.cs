using UnitSelect.Dsp;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Dividing;

/// <summary>
/// A first guess at the words of each stretch, made without a model: pauses tend to fall on punctuation, and a stretch
/// lasts about as long as its phones need.
/// </summary>
internal static class LengthMatcher
{
    // In nats.
    private const float JumpCost = 10;
    private const float UnmarkedPauseCost = 4;
    private const float UnheardStopCost = 3;
    private const float WordlessCost = 7;
    private const float BreathCost = 1;

    // In frames. A shorter stretch may well be a breath.
    private const int LongestBreath = MelCepstrum.FramesPerSecond / 2;

    // The variance of a length is in phones squared. The pace varies by a tenth, and each phone varies on its own.
    private const float PaceVariance = 0.01f;
    private const float PhoneVariance = 0.3f;

    // A stretch also holds margins and final lengthening, worth about this many phones.
    private const int EdgePhones = 3;

    // The whole text may not have been read, or more than it, so several paces are tried around the average.
    private static readonly double[] Paces = [1, 0.9, 1.11, 0.8, 1.25, 0.7];

    /// <param name="stretches">The first ones of the recording.</param>
    /// <param name="script">Its whole text.</param>
    /// <param name="framesPerPhone">The average over the whole recording.</param>
    public static WordSpan[] Match(IReadOnlyList<Stretch> stretches, ScriptWord[] script, double framesPerPhone) =>
        Paces.Select(pace => Run(stretches, script, pace * framesPerPhone)).MinBy(lattice => lattice.Cost)!.Spans();

    public static double FramesPerPhone(IReadOnlyList<Stretch> stretches, ScriptWord[] script) =>
        stretches.Sum(stretch => (double)stretch.Length)
        / (script.Sum(word => word.Segments.Length) + (EdgePhones * stretches.Count));

    private static ReadingLattice Run(IReadOnlyList<Stretch> stretches, ScriptWord[] script, double framesPerPhone)
    {
        float[] pauseCosts = [0, .. script.Select(word => word.IsPunctuated ? 0 : UnmarkedPauseCost)];
        var lattice = new ReadingLattice(pauseCosts, JumpCost);
        foreach (Stretch stretch in stretches)
        {
            float expectedPhones = (float)(stretch.Length / framesPerPhone);
            float wordlessCost = stretch.Length < LongestBreath ? BreathCost : WordlessCost;
            foreach (Reading entry in lattice.Entries())
            {
                lattice.OfferExit(entry.FirstWord, entry with { Cost = entry.Cost + wordlessCost });
                OfferWords(lattice, entry, script, pauseCosts, expectedPhones);
            }

            lattice.Close();
        }

        return lattice;
    }

    /// <summary>Offers each run of words from the entry on that has about the expected number of phones.</summary>
    private static void OfferWords(
        ReadingLattice lattice,
        Reading entry,
        ScriptWord[] script,
        float[] pauseCosts,
        float expected
    )
    {
        float variance = (PaceVariance * expected * expected) + (PhoneVariance * expected) + 1;
        float cost = entry.Cost;
        float surplus = EdgePhones - expected;
        for (int word = entry.FirstWord; word < script.Length && surplus < expected / 2; word++)
        {
            surplus += script[word].Segments.Length;
            float lengthCost = surplus * surplus / (2 * variance);
            if (lengthCost < WordlessCost)
            {
                lattice.OfferExit(word + 1, entry with { Cost = cost + lengthCost + pauseCosts[word + 1] });
            }

            if (script[word].EndsSentence)
            {
                cost += UnheardStopCost;
            }
        }
    }
}
