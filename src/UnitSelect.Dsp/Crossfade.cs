using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UnitSelect.Dsp;

/// <summary>
/// y[i] = (1 − w) · g₁ · x₁[i] + w · g₂ · x₂[i], with w = 3t² − 2t³ and t = i / length. That curve is within 1% of
/// a Hann window's slope, so fading from one pitch mark to the next is pitch-synchronous overlap-add.
/// </summary>
internal static class Crossfade
{
    /// <summary>Fills <paramref name="output"/>, which overlaps neither input. Loud results are clipped.</summary>
    public static void Mix(
        ReadOnlySpan<short> outgoing,
        float outgoingGain,
        ReadOnlySpan<short> incoming,
        float incomingGain,
        Span<short> output
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(outgoing.Length, incoming.Length), output.Length);
        if (output.Length < Vector<short>.Count)
        {
            MixOneByOne(outgoing, outgoingGain, incoming, incomingGain, output);
            return;
        }

        float step = 1f / output.Length;
        for (int next = 0; next < output.Length; next += Vector<short>.Count)
        {
            // The last vector overlaps the one before it, which leaves no remainder.
            int at = Math.Min(next, output.Length - Vector<short>.Count);
            Vector.Widen(Load(outgoing, at), out Vector<int> outgoingLow, out Vector<int> outgoingHigh);
            Vector.Widen(Load(incoming, at), out Vector<int> incomingLow, out Vector<int> incomingHigh);
            Vector<float> lowIndex = Vector<float>.Indices + new Vector<float>(at);
            Vector<float> highIndex = lowIndex + new Vector<float>(Vector<float>.Count);
            Vector<int> low = Blend(outgoingLow, outgoingGain, incomingLow, incomingGain, lowIndex * step);
            Vector<int> high = Blend(outgoingHigh, outgoingGain, incomingHigh, incomingGain, highIndex * step);
            Vector.Narrow(low, high).StoreUnsafe(ref MemoryMarshal.GetReference(output), (nuint)at);
        }
    }

    // Each sample fills a vector, so that it is rounded exactly as in a longer fade.
    private static void MixOneByOne(
        ReadOnlySpan<short> outgoing,
        float outgoingGain,
        ReadOnlySpan<short> incoming,
        float incomingGain,
        Span<short> output
    )
    {
        float step = 1f / output.Length;
        for (int i = 0; i < output.Length; i++)
        {
            var from = new Vector<int>(outgoing[i]);
            var to = new Vector<int>(incoming[i]);
            output[i] = (short)Blend(from, outgoingGain, to, incomingGain, new Vector<float>(i * step))[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<short> Load(ReadOnlySpan<short> samples, int at) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(samples), (nuint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Blend(
        Vector<int> outgoing,
        float outgoingGain,
        Vector<int> incoming,
        float incomingGain,
        Vector<float> t
    )
    {
        Vector<float> from = Vector.ConvertToSingle(outgoing) * outgoingGain;
        Vector<float> to = Vector.ConvertToSingle(incoming) * incomingGain;
        Vector<float> weight = t * t * (new Vector<float>(3) - t - t);
        return Pcm16.RoundAndClip(from + ((to - from) * weight));
    }
}
