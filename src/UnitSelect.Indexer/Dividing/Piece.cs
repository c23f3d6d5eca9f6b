using UnitSelect.Dsp;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Dividing;

/// <summary>A part of a long recording, with some of the pause on each side, and the words said in it.</summary>
internal readonly record struct Piece(Stretch Frames, WordSpan Words)
{
    // In frames.
    private const int Margin = MelCepstrum.FramesPerSecond / 5;
    private const int LongestInnerPause = 2 * MelCepstrum.FramesPerSecond;

    /// <summary>Joins stretches into sentences, as far as the reading runs on and the result stays short.</summary>
    public static List<Piece> Gather(IReadOnlyList<Stretch> stretches, WordSpan[] spans, ScriptWord[] script)
    {
        List<Piece> pieces = [];
        bool isInSentence = false;
        foreach (int i in Enumerable.Range(0, spans.Length).Where(i => !spans[i].IsEmpty))
        {
            var piece = new Piece(Widen(stretches, i), spans[i]);
            if (isInSentence && pieces[^1].RunsInto(piece))
            {
                pieces[^1] = pieces[^1].JoinedWith(piece);
            }
            else
            {
                pieces.Add(piece);
            }

            isInSentence = !script[piece.Words.End - 1].EndsSentence;
        }

        return pieces;
    }

    /// <summary>A stretch with its share of the pauses around it.</summary>
    public static Stretch Widen(IReadOnlyList<Stretch> stretches, int i)
    {
        (int start, int end) = stretches[i];
        int earliest = i == 0 ? 0 : (stretches[i - 1].End + start) / 2;
        int latest = i + 1 == stretches.Count ? int.MaxValue : (end + stretches[i + 1].Start) / 2;
        return new Stretch(Math.Max(start - Margin, earliest), Math.Min(end + Margin, latest));
    }

    public Take Of(Take whole)
    {
        ScriptWord[] words = whole.Script[Words.First..Words.End];
        return new Take(whole.Audio.Part(Frames.Start, Frames.End, ScriptWord.Quote(words)), words);
    }

    private Piece JoinedWith(Piece next) =>
        new(new Stretch(Frames.Start, next.Frames.End), new WordSpan(Words.First, next.Words.End));

    private bool RunsInto(Piece next) =>
        Words.End == next.Words.First
        && next.Frames.Start - Frames.End < LongestInnerPause
        && next.Frames.End - Frames.Start < StretchFinder.LongestStretch;
}
