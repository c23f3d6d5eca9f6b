using System.Numerics.Tensors;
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

    // In dB.
    private const float QuietestSpeech = -60;
    private const float HighestPeak = -1;
    private const float ActiveRange = 25;
    private const float AudibleRange = 40;
    private const float AboveNoise = 10;

    private readonly float[] _speech;
    private readonly int _rate;
    private readonly float _level;

    /// <summary>Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="RefusalException">It is silent.</exception>
    public Stimulus(float[] audio, int rate, string name)
    {
        int frame = rate / FramesPerSecond;
        float[] levels = FrameLevels(audio, frame);
        (int first, int end) = Extent(levels) ?? throw BadRequest($"there is no speech in {Quote(name)}");
        (int from, int to) = (
            Math.Max(0, first - LeadFrames) * frame,
            Math.Min(levels.Length, end + TailFrames) * frame
        );
        (_speech, _rate) = (audio[from..to], rate);

        // A recording that stops in a breath still fades, or it would be known by its click.
        for (
            int i = 0, lead = Math.Max(frame, (first * frame) - from), tail = Math.Max(2 * frame, to - (end * frame));
            i < _speech.Length;
            i++
        )
        {
            _speech[i] *= Math.Min(1, Math.Min((i + 1f) / (lead + 1), (_speech.Length - i) / (tail + 1f)));
        }

        float threshold = levels[first..end].Max() - ActiveRange;
        _level =
            10
            * MathF.Log10(
                levels[first..end].Where(level => level >= threshold).Average(level => float.Exp10(level / 10))
            );
        LoudestLevel =
            _level + HighestPeak - (20 * MathF.Log10(Math.Abs(TensorPrimitives.MaxMagnitude<float>(_speech))));
    }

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

    private static float[] FrameLevels(float[] audio, int frame) =>
        [
            .. Enumerable
                .Range(0, audio.Length / frame)
                .Select(index =>
                    10
                    * MathF.Log10(
                        (TensorPrimitives.SumOfSquares<float>(audio.AsSpan(index * frame, frame)) / frame) + 1e-12f
                    )
                ),
        ];

    // The frames from the first sound to the last. In a noisy recording, a sound must also stand out from the noise.
    private static (int First, int End)? Extent(float[] levels)
    {
        if (levels.Length < ShortestSoundFrames || levels.Max() is not (>= QuietestSpeech and float loudest))
        {
            return null;
        }

        float noise = levels.Order().ElementAt(levels.Length / 20),
            threshold = Math.Clamp(noise + AboveNoise, loudest - AudibleRange, loudest - ActiveRange);
        int[] starts =
        [
            .. Enumerable
                .Range(0, levels.Length - ShortestSoundFrames + 1)
                .Where(start => TensorPrimitives.Min<float>(levels.AsSpan(start, ShortestSoundFrames)) >= threshold),
        ];
        return starts.Length > 0 ? (starts[0], starts[^1] + ShortestSoundFrames) : null;
    }
}
