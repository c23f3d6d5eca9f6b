using UnitSelect.Dsp;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Corpora.Transcripts;
using UnitSelect.Indexer.Decoding;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Tests.Indexer.Decoding;

public sealed class ExcerptCutterTests
{
    private const int Rate = 8000;
    private const int Seconds = 12;

    [Fact]
    public void CutsMoveIntoPauses() =>
        Assert.Equal([("One.", 0.8, 3.2), ("Two.", 3.8, 6.2)], Cut(Cue(1.1, 3.5, "One."), Cue(3.5, 5.9, "Two.")));

    [Theory]
    [InlineData(2, 2.5)]
    [InlineData(3.5, 5)]
    public void ACueInsideAnotherDoesNotCutItShort(double start, double end) =>
        Assert.Equal(
            [("One two. Yes.", 0.8, 6.2), ("Three.", 6.8, 9.2)],
            Cut(Cue(1, 6, "One two."), Cue(start, end, "Yes."), Cue(7, 9, "Three."))
        );

    private static Recording Cue(double start, double end, string text) =>
        new("talk", "talk.wav", text, new Excerpt(start, end));

    private static (string Text, double Start, double End)[] Cut(params Recording[] cues)
    {
        IEnumerable<LoadedRecording> pieces = ExcerptCutter.Cut(Talk(), cues).Select(outcome => outcome.Item!);
        return
        [
            .. pieces.Select(piece =>
                (piece.Text, Math.Round(piece.Source.Start, 2), Math.Round(piece.Source.Start + piece.Seconds, 2))
            ),
        ];
    }

    /// <summary>One second of silence and two of speech, again and again.</summary>
    private static LoadedRecording Talk()
    {
        const int FrameCount = Seconds * MelCepstrum.FramesPerSecond;
        float[] cepstra = new float[FrameCount * MelCepstrum.Size];
        for (int frame = 0; frame < FrameCount; frame++)
        {
            bool isSilent = frame / MelCepstrum.FramesPerSecond % 3 == 0;
            cepstra[frame * MelCepstrum.Size] = isSilent ? -70 : -20;
        }

        return new LoadedRecording("talk", "", new short[Seconds * Rate], Rate, cepstra);
    }
}
