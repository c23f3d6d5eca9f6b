using System.Numerics.Tensors;
using UnitSelect.Dsp;
using UnitSelect.Engine.Audio;

namespace UnitSelect.Engine.Rendering;

/// <summary>
/// Reads the sound on one side of a grain's pitch mark, with its twin and its delay. Not thread-safe.
/// </summary>
internal sealed class GrainReader(AudioCursor audio, int longestRead)
{
    // Waveforms that cancel each other are not worth raising any further.
    private const float LargestMakeUpGain = 2;

    private readonly FractionalDelay _delay = new();
    private readonly float[] _sound = new float[longestRead + (2 * FractionalDelay.Reach)];
    private readonly float[] _scratch = new float[longestRead + (2 * FractionalDelay.Reach)];
    private readonly short[] _samples = new short[longestRead];

    /// <summary><paramref name="offset"/> is from the mark. The samples are valid until the next call.</summary>
    public ReadOnlySpan<short> Read(in Grain grain, int offset, int length)
    {
        Span<short> samples = _samples.AsSpan(0, length);
        if (grain.Twin.Share == 0 && grain.Delay == 0)
        {
            audio.Read(grain.Source + offset, length).CopyTo(samples);
            return samples;
        }

        int margin = grain.Delay == 0 ? 0 : FractionalDelay.Reach;
        Span<float> sound = _sound.AsSpan(0, length + (2 * margin));
        Pcm16.ToFloat(audio.Read(grain.Source + offset - margin, sound.Length), sound);
        if (grain.Twin.Share > 0)
        {
            Blend(sound, audio.Read(grain.Twin.Source + offset - margin, sound.Length), grain.Twin.Share);
        }

        if (margin > 0)
        {
            Span<float> delayed = _scratch.AsSpan(0, length);
            _delay.Apply(sound, grain.Delay, delayed);
            sound = delayed;
        }

        Pcm16.FromFloat(sound, samples);
        return samples;
    }

    // Waveforms that differ partly cancel, which would be heard as a dip. So the blend is given the sound's own energy.
    private void Blend(Span<float> sound, ReadOnlySpan<short> twinSamples, float share)
    {
        Span<float> twin = _scratch.AsSpan(0, sound.Length);
        Pcm16.ToFloat(twinSamples, twin);
        float energy = TensorPrimitives.SumOfSquares<float>(sound);
        TensorPrimitives.MultiplyAddEstimate(twin, share / (1 - share), sound, sound);
        float gain = MathF.Sqrt(energy / (TensorPrimitives.SumOfSquares<float>(sound) + float.Epsilon));
        TensorPrimitives.Multiply(sound, Math.Min(gain, LargestMakeUpGain * (1 - share)), sound);
    }
}
