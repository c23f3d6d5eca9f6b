using UnitSelect.Dsp;
using UnitSelect.Engine.Units;

namespace UnitSelect.Tuning.Evaluation;

/// <summary>A sentence every 10 ms, as evaluation compares it.</summary>
/// <param name="Spectra">Mel cepstra in dB, without the level, which is coefficient 0.</param>
/// <param name="IsSpeech">Whether the frame is loud enough, beside the loudest, to count as speech.</param>
/// <param name="Semitones">The pitch, which is not a number where the frame is unvoiced.</param>
internal sealed record Sound(float[][] Spectra, bool[] IsSpeech, float[] Semitones)
{
    public const int FramesPerSecond = 100;

    // The analysis has this many frames for each one here.
    private const int Stride = MelCepstrum.FramesPerSecond / FramesPerSecond;
    private const float SpeechRangeDecibels = 30;
    private const float SemitonesPerOctave = 12;

    public static Sound Of(short[] samples, MelCepstrum cepstrum, PitchTracker tracker)
    {
        float[] signal = Pcm16.ToFloat(samples);
        float[] hertz = tracker.Track(signal);
        IEnumerable<float[]> analysed = cepstrum.Analyze(signal).Chunk(MelCepstrum.Size);
        float[][] frames = [.. analysed.Where((_, frame) => frame % Stride == 0)];
        float loudest = frames.Max(frame => frame[0]);
        return new Sound(
            Spectra: Array.ConvertAll(frames, frame => frame[1..(1 + UnitFeatures.CepstrumOrder)]),
            IsSpeech: Array.ConvertAll(frames, frame => frame[0] > loudest - SpeechRangeDecibels),
            Semitones: [.. frames.Select((_, frame) => ToSemitones(hertz[Stride * frame]))]
        );
    }

    private static float ToSemitones(float hertz) => hertz > 0 ? SemitonesPerOctave * MathF.Log2(hertz) : float.NaN;
}
