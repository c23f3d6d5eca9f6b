using System.Globalization;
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
        return from stretch in stretches
            let middle = (stretch.Start + stretch.End) / 2
            let found = Array.BinarySearch(starts, middle)
            let piece = found < 0 ? ~found - 1 : found
            where (piece < 0 || middle >= pieces[piece].Frames.End) && stretch.End - stretch.Start >= ShortestSpeech
            group stretch by piece into gap
            select new LeftOut(
                audio.PartId(gap.First().Start),
                "it is not in the text",
                LoadedRecording.SecondsAt(gap.Last().End - gap.First().Start)
            );
    }

    private static IEnumerable<LeftOut> Text(Take whole, IReadOnlyList<Piece> pieces)
    {
        int heard = 0;
        foreach (
            WordSpan span in pieces
                .Select(piece => piece.Words)
                .OrderBy(span => span.First)
                .Append(new WordSpan(whole.Script.Length, 0))
        )
        {
            if (span.First > heard)
            {
                int count = span.First - heard;
                yield return new LeftOut(
                    whole.Audio.Id,
                    "part of its text was not heard",
                    0,
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"'{ScriptWord.Quote(whole.Script.Skip(heard).Take(Math.Min(count, QuotedWords)))}'{(count > QuotedWords ? $" and {count - QuotedWords} more words" : "")}"
                    )
                );
            }

            heard = Math.Max(heard, span.End);
        }
    }
}
