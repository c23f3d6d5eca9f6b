using UnitSelect.Dsp;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Cutting;

/// <summary>
/// A second of the room's own noise, pieced together from quiet pauses, so that a pause is no hole in the sound.
/// </summary>
internal static class RoomTone
{
    private const int Pieces = 20;
    private const int PieceFrames = 2 * MelCepstrum.FramesPerSecond / Pieces;

    public static short[] Collect(LabelledCorpus corpus)
    {
        int hop = corpus.SampleRate / Pieces;
        (LoadedRecording Audio, int Start)[] quiet =
        [
            .. corpus
                .Recordings.SelectMany(recording => Stretches(recording, 2 * hop))
                .OrderBy(piece => piece.Level)
                .Select(piece => (piece.Audio, piece.Start)),
        ];
        float[] tone = new float[(Pieces + 1) * hop];
        for (int piece = 0; piece < Pieces && quiet.Length > 0; piece++)
        {
            // From the quieter quarter, which holds no breaths, but not its very floor, which may be edited silence.
            (LoadedRecording audio, int start) = quiet[(quiet.Length / 8) + (piece % Math.Max(1, quiet.Length / 8))];
            for (int i = 0; i < 2 * hop; i++)
            {
                tone[(piece * hop) + i] +=
                    audio.Samples[start + i] / Pcm16.FullScale * float.SinPi((i + 0.5f) / (2 * hop));
            }
        }

        short[] samples = new short[tone.Length];
        Pcm16.FromFloat(tone, samples);
        if (samples.AsSpan().Count((short)0) > samples.Length * 9 / 10)
        {
            var random = new Random(1);
            samples = Array.ConvertAll(samples, _ => (short)random.Next(-1, 2));
        }

        return samples;
    }

    private static IEnumerable<(LoadedRecording Audio, int Start, float Level)> Stretches(
        LabelledRecording recording,
        int length
    ) =>
        from pause in recording.Phones
        where pause.Phone == PhoneSet.Pause
        let first = (int)(pause.Start * MelCepstrum.FramesPerSecond) + 1
        from piece in Enumerable.Range(
            0,
            Math.Max(0, ((int)(pause.End * MelCepstrum.FramesPerSecond) - first) / PieceFrames)
        )
        let frame = first + (piece * PieceFrames)
        let start = (int)((long)frame * recording.Audio.SampleRate / MelCepstrum.FramesPerSecond)
        where start + length <= recording.Audio.Samples.Length
        select (
            recording.Audio,
            start,
            Enumerable.Range(frame, PieceFrames).Max(at => recording.Audio.Cepstrum(at, 0))
        );
}
