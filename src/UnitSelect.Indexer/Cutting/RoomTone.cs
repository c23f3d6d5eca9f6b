using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Cutting;

/// <summary>
/// A second of the room's own noise, pieced together from quiet pauses, so that a pause is no hole in the sound.
/// </summary>
internal static class RoomTone
{
    // Pieces overlap by half, so each lasts a tenth of a second.
    private const int Pieces = 20;
    private const int PieceFrames = 2 * MelCepstrum.FramesPerSecond / Pieces;

    private const int DitherSeed = 1;

    public static short[] Collect(LabelledCorpus corpus)
    {
        int hop = corpus.SampleRate / Pieces;
        IEnumerable<QuietPiece> all = corpus.Recordings.SelectMany(recording => PiecesOfPauses(recording, 2 * hop));
        short[] samples = Blend([.. all.OrderBy(piece => piece.PeakLevel)], hop);
        bool isDigitalSilence = samples.AsSpan().Count((short)0) > samples.Length * 9 / 10;
        return isDigitalSilence ? Dither(samples.Length) : samples;
    }

    private static short[] Blend(QuietPiece[] quietestFirst, int hop)
    {
        // The pieces come from the second eighth. It holds no breaths, and the first may be edited silence.
        int eighth = quietestFirst.Length / 8;
        float[] tone = new float[(Pieces + 1) * hop];
        for (int place = 0; place < Pieces && quietestFirst.Length > 0; place++)
        {
            QuietPiece piece = quietestFirst[eighth + (place % Math.Max(1, eighth))];
            for (int i = 0; i < 2 * hop; i++)
            {
                // A sine window keeps the power of overlapping noise even.
                float window = float.SinPi((i + 0.5f) / (2 * hop));
                tone[(place * hop) + i] += piece.Audio.Samples[piece.Start + i] / Pcm16.FullScale * window;
            }
        }

        short[] samples = new short[tone.Length];
        Pcm16.FromFloat(tone, samples);
        return samples;
    }

    /// <summary>The faintest noise that 16 bits can hold.</summary>
    private static short[] Dither(int length)
    {
        var random = new Random(DitherSeed);
        return [.. Enumerable.Range(0, length).Select(_ => (short)random.Next(-1, 2))];
    }

    private static IEnumerable<QuietPiece> PiecesOfPauses(LabelledRecording recording, int pieceSamples)
    {
        LoadedRecording audio = recording.Audio;
        foreach (AlignedPhone pause in recording.Phones.Where(phone => phone.Phone == PhoneSet.Pause))
        {
            int firstFrame = (int)(pause.Start * MelCepstrum.FramesPerSecond) + 1;
            int endFrame = (int)(pause.End * MelCepstrum.FramesPerSecond);
            for (int frame = firstFrame; frame + PieceFrames <= endFrame; frame += PieceFrames)
            {
                int start = (int)((long)frame * audio.SampleRate / MelCepstrum.FramesPerSecond);
                if (start + pieceSamples <= audio.Samples.Length)
                {
                    yield return new QuietPiece(audio, start, Enumerable.Range(frame, PieceFrames).Max(audio.Level));
                }
            }
        }
    }

    /// <summary>Part of a pause: its first sample, and the level in dB of its loudest frame.</summary>
    private readonly record struct QuietPiece(LoadedRecording Audio, int Start, float PeakLevel);
}
