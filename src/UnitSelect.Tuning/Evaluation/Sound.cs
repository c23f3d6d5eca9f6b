using UnitSelect.Dsp;
using UnitSelect.Engine.Units;

namespace UnitSelect.Tuning.Evaluation;

/// <summary>A sentence every 10 ms, as evaluation compares it.</summary>
/// <param name="Spectra">Mel cepstra from 1, in dB.</param>
/// <param name="IsSpeech">Whether the frame is near enough to the loudest.</param>
/// <param name="Semitones">Not a number where unvoiced.</param>
internal sealed record Sound(float[][] Spectra, bool[] IsSpeech, float[] Semitones)
{
    public const int FramesPerSecond = 100;

    private const int Stride = MelCepstrum.FramesPerSecond / FramesPerSecond;
    private const float SpeechRangeDecibels = 30;

    public static Sound Of(short[] samples, MelCepstrum cepstrum, PitchTracker tracker)
    {
        float[] signal = Pcm16.ToFloat(samples),
            track = tracker.Track(signal);
        float[][] frames =
        [
            .. cepstrum.Analyze(signal).Chunk(MelCepstrum.Size).Where((_, frame) => frame % Stride == 0),
        ];
        float loudest = frames.Max(frame => frame[0]);
        return new Sound(
            Array.ConvertAll(frames, frame => frame[1..(1 + UnitFeatures.CepstrumOrder)]),
            Array.ConvertAll(frames, frame => frame[0] > loudest - SpeechRangeDecibels),
            [
                .. frames.Select(
                    (_, frame) => track[Stride * frame] > 0 ? 12 * MathF.Log2(track[Stride * frame]) : float.NaN
                ),
            ]
        );
    }
}
