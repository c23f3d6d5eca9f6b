using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Dividing;

/// <summary>Cuts a long recording that has phone labels into pieces, and finds the words of each.</summary>
internal static class LabelDivider
{
    // A label is heard as this many frames, so that it can stand for several phones of the text.
    private const int FramesPerLabel = 3;
    private const float MismatchCost = 3;

    /// <summary>Without a script, each stretch between pauses is a piece with no words.</summary>
    public static (Stretch[] Stretches, List<Piece> Pieces) Divide(
        IReadOnlyList<AlignedPhone> speech,
        ScriptWord[] script,
        PhoneSet phones
    )
    {
        List<List<AlignedPhone>> runs = RunsBetweenPauses(speech);
        Stretch[] stretches = [.. runs.Select(run => new Stretch(FrameAt(run[0].Start), FrameAt(run[^1].End)))];
        if (script.Length == 0)
        {
            return (stretches, [.. stretches.Select((_, i) => new Piece(Piece.Widen(stretches, i), Words: default))]);
        }

        // Each phone is its own only state.
        var follower = TextFollower.Of(script, phone => [phone], pauseState: PhoneSet.Pause);
        foreach (List<AlignedPhone> run in runs)
        {
            follower.Add(Costs(run, phones.Count), phones.Count);
        }

        return (stretches, Piece.Gather(stretches, follower.Spans(), script));
    }

    /// <summary>A run also ends where it would grow too long.</summary>
    private static List<List<AlignedPhone>> RunsBetweenPauses(IReadOnlyList<AlignedPhone> speech)
    {
        static bool Continues(List<AlignedPhone> run, AlignedPhone phone) =>
            FrameAt(phone.Start - run[^1].End) < StretchFinder.ShortestPause
            && FrameAt(phone.End - run[0].Start) <= StretchFinder.LongestStretch;

        List<List<AlignedPhone>> runs = [];
        foreach (AlignedPhone phone in speech)
        {
            if (runs.Count == 0 || !Continues(runs[^1], phone))
            {
                runs.Add([]);
            }

            runs[^1].Add(phone);
        }

        return runs;
    }

    /// <summary>By frame and then by phone. Only the phone of the frame's label costs nothing.</summary>
    private static float[] Costs(List<AlignedPhone> run, int phoneCount)
    {
        int frameCount = FramesPerLabel * run.Count;
        float[] costs = new float[frameCount * phoneCount];
        Array.Fill(costs, MismatchCost);
        for (int frame = 0; frame < frameCount; frame++)
        {
            costs[(frame * phoneCount) + run[frame / FramesPerLabel].Phone] = 0;
        }

        return costs;
    }

    private static int FrameAt(double seconds) => (int)Math.Round(seconds * MelCepstrum.FramesPerSecond);
}
