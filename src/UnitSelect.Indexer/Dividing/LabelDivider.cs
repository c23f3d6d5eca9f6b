using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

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
        List<List<AlignedPhone>> runs = [];
        foreach (AlignedPhone phone in speech)
        {
            if (
                runs.Count == 0
                || FrameAt(phone.Start - runs[^1][^1].End) >= StretchFinder.ShortestPause
                || FrameAt(phone.End - runs[^1][0].Start) > StretchFinder.LongestStretch
            )
            {
                runs.Add([]);
            }

            runs[^1].Add(phone);
        }

        Stretch[] stretches = [.. runs.Select(run => new Stretch(FrameAt(run[0].Start), FrameAt(run[^1].End)))];
        if (script.Length == 0)
        {
            return (stretches, [.. stretches.Select((_, i) => new Piece(Piece.Widen(stretches, i), default))]);
        }

        var follower = new TextFollower(
            [
                .. script.Select(word =>
                    (
                        Array.ConvertAll(word.Segments, segment => (int)segment.Phone),
                        word.Punctuation != Punctuation.None
                    )
                ),
            ],
            PhoneSet.Pause
        );
        foreach (List<AlignedPhone> run in runs)
        {
            follower.Add(
                [
                    .. run.SelectMany(phone =>
                        Enumerable
                            .Range(0, FramesPerLabel * phones.Count)
                            .Select(i => i % phones.Count == phone.Phone ? 0 : MismatchCost)
                    ),
                ],
                phones.Count
            );
        }

        return (stretches, Piece.Gather(stretches, follower.Spans(), script));
    }

    private static int FrameAt(double seconds) => (int)Math.Round(seconds * MelCepstrum.FramesPerSecond);
}
