using UnitSelect.Dsp;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Cutting;

/// <summary>Signs that the voice, or the pitch tracker, misbehaved during a unit.</summary>
/// <param name="LargestJump">The most that pitch moves in 10 ms, in semitones.</param>
/// <param name="Excursion">The furthest that it lies from the speaker's median, in semitones.</param>
/// <param name="UnvoicedShare">From 0 to 1.</param>
internal readonly record struct PitchTrouble(float LargestJump, float Excursion, float UnvoicedShare);

/// <summary>
/// Measures stretches of one recording, given in seconds. <paramref name="levelShift"/> is added to its level in dB.
/// </summary>
internal sealed class UnitMeter(LoadedRecording audio, float[] track, float medianHertz, float levelShift)
{
    private readonly float[] _semitones = Array.ConvertAll(PitchContour.Interpolate(track, medianHertz), hertz =>
        12 * MathF.Log2(hertz / medianHertz)
    );
    private readonly float[] _voicing = Array.ConvertAll(track, hertz => hertz > 0 ? 1f : 0);

    public float Semitones(double time) => FrameMean.Of(_semitones, 1, Math.Max(0, time - 0.0025), time + 0.0025);

    /// <summary>All <see cref="UnitFeatures"/> but the flaw.</summary>
    public byte[] Features(double start, double end)
    {
        byte[] features = new byte[UnitFeatures.Count];
        for (int part = 0; part < 2; part++)
        {
            double from = double.Lerp(start, end, part / 2.0),
                to = double.Lerp(start, end, (part + 1) / 2.0);
            for (int k = 0; k < UnitFeatures.CepstrumOrder; k++)
            {
                features[UnitFeatures.Spectrum + (part * UnitFeatures.CepstrumOrder) + k] = Centred(
                    audio.MeanCepstrum(from, to, k + 1) * UnitFeatures.CodesPerCepstralDecibel
                );
            }

            features[UnitFeatures.Power + part] = Centred(
                (audio.MeanCepstrum(from, to, 0) + levelShift) * UnitFeatures.CodesPerDecibel
            );
            features[UnitFeatures.Voicing + part] = UnitFeatures.Code(
                FrameMean.Of(_voicing, 1, from, to) * UnitFeatures.FullyVoiced
            );
            features[UnitFeatures.Pitch + part] = Centred(
                FrameMean.Of(_semitones, 1, from, to) * UnitFeatures.CodesPerSemitone
            );
        }

        features[UnitFeatures.Duration] = UnitFeatures.Code(
            MathF.Log2(Math.Max(1, 1000 * (float)(end - start))) * UnitFeatures.CodesPerDoubling
        );
        return features;
    }

    public PitchTrouble PitchTrouble(double start, double end)
    {
        float jump = 0,
            excursion = 0;
        for (
            int frame = Math.Max(1, (int)(start * PitchTracker.FramesPerSecond));
            frame <= end * PitchTracker.FramesPerSecond && frame + 1 < track.Length;
            frame++
        )
        {
            jump = Math.Max(
                jump,
                _voicing[frame - 1] * _voicing[frame + 1] * Math.Abs(_semitones[frame + 1] - _semitones[frame - 1])
            );
            excursion = Math.Max(excursion, _voicing[frame] * Math.Abs(_semitones[frame]));
        }

        return new PitchTrouble(jump, excursion, 1 - FrameMean.Of(_voicing, 1, start, end));
    }

    private static byte Centred(float codes) => UnitFeatures.Code(UnitFeatures.Centre + codes);
}
