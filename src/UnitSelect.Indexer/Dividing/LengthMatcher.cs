using UnitSelect.Dsp;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Structure;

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
        stretches.Sum(stretch => (double)(stretch.End - stretch.Start))
        / (script.Sum(word => word.Segments.Length) + (EdgePhones * stretches.Count));

    private static ReadingLattice Run(IReadOnlyList<Stretch> stretches, ScriptWord[] script, double framesPerPhone)
    {
        float[] pauseCosts =
        [
            0,
            .. script.Select(word => word.Punctuation == Punctuation.None ? UnmarkedPauseCost : 0),
        ];
        var lattice = new ReadingLattice(pauseCosts, JumpCost);
        foreach (Stretch stretch in stretches)
        {
            // The variance of a length, in phones squared: the pace varies by a tenth, and each phone on its own.
            float expected = (float)((stretch.End - stretch.Start) / framesPerPhone),
                variance = (0.01f * expected * expected) + (0.3f * expected) + 1;
            foreach (Reading entry in lattice.Entries())
            {
                lattice.OfferExit(
                    entry.FirstWord,
                    entry with
                    {
                        Cost =
                            entry.Cost
                            + (stretch.End - stretch.Start < MelCepstrum.FramesPerSecond / 2 ? 1 : WordlessCost),
                    }
                );
                float cost = entry.Cost,
                    miss = EdgePhones - expected;
                for (int word = entry.FirstWord; word < script.Length && miss < expected / 2; word++)
                {
                    miss += script[word].Segments.Length;
                    if (miss * miss / (2 * variance) < WordlessCost)
                    {
                        lattice.OfferExit(
                            word + 1,
                            entry with
                            {
                                Cost = cost + (miss * miss / (2 * variance)) + pauseCosts[word + 1],
                            }
                        );
                    }

                    cost += script[word].Punctuation >= Punctuation.Statement ? UnheardStopCost : 0;
                }
            }

            lattice.Close();
        }

        return lattice;
    }
}
