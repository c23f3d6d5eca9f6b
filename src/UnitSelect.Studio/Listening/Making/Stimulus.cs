using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using UnitSelect.Dsp;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;
using static UnitSelect.Server.Settings.RefusalException;

namespace UnitSelect.Studio.Listening.Making;

/// <summary>
/// Speech cut out of its silence and measured, so that no sample of a test differs from another in padding or level.
/// Immutable.
/// </summary>
internal sealed class Stimulus
{
    /// <summary>The RMS of the active frames, in dB of full scale, unless a peak would then clip.</summary>
    public const float UsualLevel = -26;

    private const int FramesPerSecond = 100;
    private const int PaddingFrames = 15;

    // Kept and faded at the ends. Synthesis leaves about this much of the room's sound there.
    private const int LeadFrames = 4;
    private const int TailFrames = 8;

    // Anything shorter is a click.
    private const int ShortestSoundFrames = 3;

    // In dB of full scale.
    private const float QuietestSpeech = -60;
    private const float HighestPeak = -1;

    // In dB below the loudest frame. Active frames count towards the level, and audible ones towards the extent.
    private const float ActiveRange = 25;
    private const float AudibleRange = 40;

    // One frame in so many is taken to hold only noise, and a sound must stand so many dB above that.
    private const int FramesForEachOfNoise = 20;
    private const float AboveNoise = 10;

    // Keeps the level of digital silence finite.
    private const float LeastPower = 1e-12f;

    private readonly float[] _speech;
    private readonly int _rate;
    private readonly float _level;

    /// <exception cref="RefusalException">It is silent.</exception>
    public Stimulus(float[] audio, int rate, string name)
    {
        int frameLength = rate / FramesPerSecond;
        float[] levels = FrameLevels(audio, frameLength);
        Range sound = FindSound(levels) ?? throw BadRequest($"there is no speech in {Quote(name)}");

        Name = name;
        _rate = rate;
        _speech = CutOut(audio, sound, frameLength);
        _level = ActiveLevel(levels[sound]);
        LoudestLevel = _level + HighestPeak - PeakLevel(_speech);
    }

    /// <summary>Its sentence, or the name of its recording.</summary>
    public string Name { get; }

    public double Seconds => (double)_speech.Length / _rate;

    /// <summary>The highest level at which it does not clip.</summary>
    public float LoudestLevel { get; }

    /// <exception cref="RefusalException">That is too long for a sample.</exception>
    public static void CheckLength(long samples, int rate, string name)
    {
        if (samples > (long)TestLimits.SampleSeconds * rate)
        {
            throw BadRequest($"{Quote(name)} lasts more than {TestLimits.SampleSeconds} seconds");
        }
    }

    /// <summary>A 16-bit WAV file with nothing in its header but the rate and the length.</summary>
    public byte[] ToWav(float level)
    {
        float[] scaled = new float[_speech.Length];
        TensorPrimitives.Multiply(_speech, float.Exp10((level - _level) / 20), scaled);
        int padding = PaddingFrames * _rate / FramesPerSecond;
        short[] samples = new short[scaled.Length + (2 * padding)];
        Pcm16.FromFloat(scaled, samples.AsSpan(padding, scaled.Length));
        return WavBytes.Of(samples, _rate).ToArray();
    }

    // In dB of full scale, as all levels here are.
    private static float[] FrameLevels(float[] audio, int frameLength)
    {
        float[] levels = new float[audio.Length / frameLength];
        for (int frame = 0; frame < levels.Length; frame++)
        {
            float energy = TensorPrimitives.SumOfSquares<float>(audio.AsSpan(frame * frameLength, frameLength));
            levels[frame] = 10 * MathF.Log10((energy / frameLength) + LeastPower);
        }

        return levels;
    }

    // The frames from the first sound to the last, or null if there is none.
    private static Range? FindSound(float[] levels)
    {
        if (levels.Length < ShortestSoundFrames || levels.Max() < QuietestSpeech)
        {
            return null;
        }

        float threshold = SoundThreshold(levels);
        bool StartsSound(int frame) =>
            TensorPrimitives.Min<float>(levels.AsSpan(frame, ShortestSoundFrames)) >= threshold;
        int[] starts = [.. Enumerable.Range(0, levels.Length - ShortestSoundFrames + 1).Where(StartsSound)];
        return starts.Length > 0 ? new Range(starts[0], starts[^1] + ShortestSoundFrames) : null;
    }

    // In a noisy recording, a sound must also stand out from the noise.
    private static float SoundThreshold(float[] levels)
    {
        float loudest = levels.Max();
        float noise = ArrayStatistics.OrderStatisticInplace(
            [.. levels],
            order: 1 + (levels.Length / FramesForEachOfNoise)
        );
        return Math.Clamp(noise + AboveNoise, loudest - AudibleRange, loudest - ActiveRange);
    }

    private static float[] CutOut(float[] audio, Range sound, int frameLength)
    {
        int framesAfter = (audio.Length / frameLength) - sound.End.Value;
        int lead = Math.Min(LeadFrames, sound.Start.Value) * frameLength;
        int tail = Math.Min(TailFrames, framesAfter) * frameLength;
        int start = (sound.Start.Value * frameLength) - lead;
        int end = (sound.End.Value * frameLength) + tail;
        float[] speech = audio[start..end];

        // A recording that stops in a breath still fades, or it would be known by its click.
        Fade(speech, fadeIn: Math.Max(frameLength, lead), fadeOut: Math.Max(2 * frameLength, tail));
        return speech;
    }

    // The lengths are in samples.
    private static void Fade(float[] speech, int fadeIn, int fadeOut)
    {
        for (int i = 0; i < speech.Length; i++)
        {
            float rising = (i + 1f) / (fadeIn + 1);
            float falling = (speech.Length - i) / (fadeOut + 1f);
            speech[i] *= Math.Min(1, Math.Min(rising, falling));
        }
    }

    private static float ActiveLevel(float[] levels)
    {
        float threshold = levels.Max() - ActiveRange;
        float power = levels.Where(level => level >= threshold).Average(level => float.Exp10(level / 10));
        return 10 * MathF.Log10(power);
    }

    private static float PeakLevel(float[] speech) =>
        20 * MathF.Log10(Math.Abs(TensorPrimitives.MaxMagnitude<float>(speech)));
}
