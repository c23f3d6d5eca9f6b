using UnitSelect.Dsp;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Structure;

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
        bool isOpen = false;
        foreach (int i in Enumerable.Range(0, spans.Length).Where(i => !spans[i].IsEmpty))
        {
            var piece = new Piece(Widen(stretches, i), spans[i]);
            if (isOpen && pieces[^1].RunsInto(piece))
            {
                pieces[^1] = new Piece(
                    pieces[^1].Frames with
                    {
                        End = piece.Frames.End,
                    },
                    pieces[^1].Words with
                    {
                        End = piece.Words.End,
                    }
                );
            }
            else
            {
                pieces.Add(piece);
            }

            isOpen = script[piece.Words.End - 1].Punctuation < Punctuation.Statement;
        }

        return pieces;
    }

    /// <summary>A stretch with its share of the pauses around it.</summary>
    public static Stretch Widen(IReadOnlyList<Stretch> stretches, int i) =>
        new(
            Math.Max(stretches[i].Start - Margin, i == 0 ? 0 : (stretches[i - 1].End + stretches[i].Start) / 2),
            Math.Min(
                stretches[i].End + Margin,
                i + 1 == stretches.Count ? int.MaxValue : (stretches[i].End + stretches[i + 1].Start) / 2
            )
        );

    public Take Of(Take whole)
    {
        ScriptWord[] words = whole.Script[Words.First..Words.End];
        return new Take(whole.Audio.Part(Frames.Start, Frames.End, ScriptWord.Quote(words)), words);
    }

    private bool RunsInto(Piece next) =>
        Words.End == next.Words.First
        && next.Frames.Start - Frames.End < LongestInnerPause
        && next.Frames.End - Frames.Start < StretchFinder.LongestStretch;
}
