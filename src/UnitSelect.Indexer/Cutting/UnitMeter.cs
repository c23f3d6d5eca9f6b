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
    // The pitch at an instant is the mean over this many seconds to each side.
    private const double InstantReach = 0.0025;

    private readonly float[] _semitones = Array.ConvertAll(PitchContour.Interpolate(track, medianHertz), hertz =>
        12 * MathF.Log2(hertz / medianHertz)
    );
    private readonly float[] _voicing = Array.ConvertAll(track, hertz => hertz > 0 ? 1f : 0);

    /// <summary>The pitch above the speaker's median. Unvoiced stretches are interpolated.</summary>
    public float Semitones(double time) => MeanOf(_semitones, Math.Max(0, time - InstantReach), time + InstantReach);

    /// <summary>All <see cref="UnitFeatures"/> but the flaw.</summary>
    public byte[] Features(double start, double end)
    {
        byte[] features = new byte[UnitFeatures.Count];
        for (int half = 0; half < 2; half++)
        {
            double from = double.Lerp(start, end, half / 2.0);
            double to = double.Lerp(start, end, (half + 1) / 2.0);
            int spectrum = UnitFeatures.Spectrum + (half * UnitFeatures.CepstrumOrder);
            for (int k = 0; k < UnitFeatures.CepstrumOrder; k++)
            {
                float coefficient = audio.MeanCepstrum(from, to, k + 1);
                features[spectrum + k] = Centred(coefficient * UnitFeatures.CodesPerCepstralDecibel);
            }

            float level = audio.MeanLevel(from, to) + levelShift;
            float voicedShare = MeanOf(_voicing, from, to);
            float semitones = MeanOf(_semitones, from, to);
            features[UnitFeatures.Power + half] = Centred(level * UnitFeatures.CodesPerDecibel);
            features[UnitFeatures.Voicing + half] = UnitFeatures.Code(voicedShare * UnitFeatures.FullyVoiced);
            features[UnitFeatures.Pitch + half] = Centred(semitones * UnitFeatures.CodesPerSemitone);
        }

        float milliseconds = Math.Max(1, 1000 * (float)(end - start));
        features[UnitFeatures.Duration] = UnitFeatures.Code(MathF.Log2(milliseconds) * UnitFeatures.CodesPerDoubling);
        return features;
    }

    public PitchTrouble PitchTrouble(double start, double end)
    {
        // Each frame needs both its neighbours. Voicing is 0 or 1, so multiplying by it passes over unvoiced frames.
        int first = Math.Max(1, (int)(start * PitchTracker.FramesPerSecond));
        int last = Math.Min(track.Length - 2, (int)(end * PitchTracker.FramesPerSecond));
        float largestJump = 0;
        float excursion = 0;
        for (int frame = first; frame <= last; frame++)
        {
            float jump = Math.Abs(_semitones[frame + 1] - _semitones[frame - 1]);
            largestJump = Math.Max(largestJump, _voicing[frame - 1] * _voicing[frame + 1] * jump);
            excursion = Math.Max(excursion, _voicing[frame] * Math.Abs(_semitones[frame]));
        }

        return new PitchTrouble(largestJump, excursion, UnvoicedShare: 1 - MeanOf(_voicing, start, end));
    }

    private static float MeanOf(float[] frames, double start, double end) =>
        FrameMean.Of(frames, stride: 1, start, end);

    private static byte Centred(float codes) => UnitFeatures.Code(UnitFeatures.Centre + codes);
}
