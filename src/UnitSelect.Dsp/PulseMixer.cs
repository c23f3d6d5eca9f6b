using System.Numerics;
using System.Runtime.CompilerServices;

namespace UnitSelect.Dsp;

/// <summary>
/// The overlap-add of TD-PSOLA, for one period at a new spacing. The sound after one pitch mark fades out and the sound
/// before the next fades in, each by w(t²) with w(t) = 3t² − 2t³. So the fade comes late, which spares the ringing
/// that follows a glottal closure. Holds scratch memory; not thread-safe.
/// </summary>
internal sealed class PulseMixer(int longestPeriod)
{
    /// <summary>
    /// How many of its own periods a side may span. A longer one would let its next pulse through, and with it the
    /// old pitch.
    /// </summary>
    public const float LongestSide = 1.15f;

    private const float LargestMakeUpGain = 2;

    // Each has room for a last vector that runs past the end.
    private readonly float[] _outgoing = new float[longestPeriod + Vector<float>.Count];
    private readonly float[] _incoming = new float[longestPeriod + Vector<float>.Count];

    /// <summary>
    /// Fills <paramref name="output"/>. Neither side is longer than it, and loud results are clipped.
    /// </summary>
    /// <param name="outgoing">Follows the mark at the output's start.</param>
    /// <param name="outgoingGain">Multiplies the outgoing side.</param>
    /// <param name="incoming">Leads to the mark at the output's end.</param>
    /// <param name="incomingGain">Multiplies the incoming side.</param>
    /// <param name="output">One new period.</param>
    public void Mix(
        ReadOnlySpan<short> outgoing,
        float outgoingGain,
        ReadOnlySpan<short> incoming,
        float incomingGain,
        Span<short> output
    )
    {
        int incomingStart = output.Length - incoming.Length;
        Array.Clear(_outgoing, 0, output.Length + Vector<float>.Count);
        Array.Clear(_incoming, 0, output.Length + Vector<float>.Count);
        Pcm16.ToFloat(outgoing, _outgoing);
        Pcm16.ToFloat(incoming, _incoming.AsSpan(incomingStart));

        float fall = 1f / outgoing.Length;
        float rise = 1f / incoming.Length;

        // The wanted energy is the crossfade of the energies of the two sides.
        Vector<float> wantedEnergy = default;
        Vector<float> energy = default;
        for (int i = 0; i < output.Length; i += Vector<float>.Count)
        {
            Vector<float> index = Vector<float>.Indices + new Vector<float>(i);
            Vector<float> from = new Vector<float>(_outgoing, i) * outgoingGain;
            Vector<float> to = new Vector<float>(_incoming, i) * incomingGain;
            Vector<float> fading = from * (Vector<float>.One - LateRise(index * fall));
            Vector<float> rising = to * LateRise((index - new Vector<float>(incomingStart)) * rise);
            wantedEnergy += (fading * from) + (rising * to);

            // The mix takes the place of the outgoing side.
            Vector<float> mixed = fading + rising;
            energy += mixed * mixed;
            mixed.CopyTo(_outgoing, i);
        }

        float makeUpGain = MathF.Sqrt(Vector.Sum(wantedEnergy) / (Vector.Sum(energy) + float.Epsilon));
        MakeUp(makeUpGain, output.Length);
        Pcm16.FromFloat(_outgoing.AsSpan(0, output.Length), output);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> LateRise(Vector<float> t)
    {
        t = Vector.ClampNative(t, Vector<float>.Zero, Vector<float>.One);
        t *= t;
        return t * t * (new Vector<float>(3) - t - t);
    }

    // Sides that are out of phase cancel in part. The gain that restores them is 1 at both marks, so it makes no step.
    private void MakeUp(float gain, int length)
    {
        // The parabola t (1 − t) is about a fifth on average where the sides overlap.
        const float Arch = 4.8f;
        float height = Arch * (Math.Clamp(gain, 1, LargestMakeUpGain) - 1);
        for (int i = 0; i < length; i += Vector<float>.Count)
        {
            Vector<float> t = (Vector<float>.Indices + new Vector<float>(i)) * (1f / length);
            Vector<float> factor = Vector<float>.One + (height * t * (Vector<float>.One - t));
            (new Vector<float>(_outgoing, i) * factor).CopyTo(_outgoing, i);
        }
    }
}
