using UnitSelect.Dsp;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Dividing;

/// <summary>The speech and the text of a long recording that are in none of its pieces.</summary>
internal static class Leftovers
{
    // In frames. A shorter sound is a breath or a click.
    private const int ShortestSpeech = MelCepstrum.FramesPerSecond;
    private const int QuotedWords = 6;

    /// <summary>Not empty if there are no pieces.</summary>
    public static IEnumerable<LeftOut> Of(Take whole, IReadOnlyList<Stretch> stretches, IReadOnlyList<Piece> pieces)
    {
        if (pieces.Count == 0)
        {
            return [whole.Audio.LeaveOut("the speech does not match its text")];
        }

        return Speech(whole.Audio, stretches, pieces).Concat(Text(whole, pieces));
    }

    private static IEnumerable<LeftOut> Speech(
        LoadedRecording audio,
        IReadOnlyList<Stretch> stretches,
        IReadOnlyList<Piece> pieces
    )
    {
        int[] starts = [.. pieces.Select(piece => piece.Frames.Start)];

        // The last piece that starts at or before the stretch's middle, or -1.
        int PieceBefore(Stretch stretch)
        {
            int found = Array.BinarySearch(starts, stretch.Middle);
            return found < 0 ? ~found - 1 : found;
        }

        bool IsLeftOver(Stretch stretch)
        {
            int piece = PieceBefore(stretch);
            return stretch.Length >= ShortestSpeech && (piece < 0 || stretch.Middle >= pieces[piece].Frames.End);
        }

        // The stretches between two pieces are reported together.
        foreach (IGrouping<int, Stretch> gap in stretches.Where(IsLeftOver).GroupBy(PieceBefore))
        {
            int start = gap.First().Start;
            double seconds = LoadedRecording.SecondsAt(gap.Last().End - start);
            yield return new LeftOut(audio.PartId(start), "it is not in the text", seconds);
        }
    }

    private static IEnumerable<LeftOut> Text(Take whole, IReadOnlyList<Piece> pieces)
    {
        int heardUpTo = 0;
        foreach (WordSpan span in pieces.Select(piece => piece.Words).OrderBy(span => span.First))
        {
            if (span.First > heardUpTo)
            {
                yield return Unheard(whole, whole.Script[heardUpTo..span.First]);
            }

            heardUpTo = Math.Max(heardUpTo, span.End);
        }

        if (heardUpTo < whole.Script.Length)
        {
            yield return Unheard(whole, whole.Script[heardUpTo..]);
        }
    }

    private static LeftOut Unheard(Take whole, ScriptWord[] words)
    {
        string opening = ScriptWord.Quote(words.Take(QuotedWords));
        string rest = words.Length > QuotedWords ? $" and {words.Length - QuotedWords} more words" : "";
        return new LeftOut(whole.Audio.Id, "part of its text was not heard", Detail: $"'{opening}'{rest}");
    }
}
