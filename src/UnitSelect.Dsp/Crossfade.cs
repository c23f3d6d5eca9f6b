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
        float step = 1f / output.Length;
        if (output.Length < Vector<short>.Count)
        {
            for (int i = 0; i < output.Length; i++)
            {
                output[i] = (short)
                    Blend(
                        new Vector<int>(outgoing[i]),
                        outgoingGain,
                        new Vector<int>(incoming[i]),
                        incomingGain,
                        new Vector<float>(i * step)
                    )[0];
            }

            return;
        }

        for (int next = 0; next < output.Length; next += Vector<short>.Count)
        {
            // The last vector overlaps the one before it, which leaves no remainder.
            int at = Math.Min(next, output.Length - Vector<short>.Count);
            Vector.Widen(
                Vector.LoadUnsafe(ref MemoryMarshal.GetReference(outgoing), (nuint)at),
                out Vector<int> outLow,
                out Vector<int> outHigh
            );
            Vector.Widen(
                Vector.LoadUnsafe(ref MemoryMarshal.GetReference(incoming), (nuint)at),
                out Vector<int> inLow,
                out Vector<int> inHigh
            );
            Vector<float> index = Vector<float>.Indices + new Vector<float>(at);
            Vector
                .Narrow(
                    Blend(outLow, outgoingGain, inLow, incomingGain, index * step),
                    Blend(
                        outHigh,
                        outgoingGain,
                        inHigh,
                        incomingGain,
                        (index + new Vector<float>(Vector<float>.Count)) * step
                    )
                )
                .StoreUnsafe(ref MemoryMarshal.GetReference(output), (nuint)at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Blend(
        Vector<int> outgoing,
        float outgoingGain,
        Vector<int> incoming,
        float incomingGain,
        Vector<float> t
    )
    {
        Vector<float> from = Vector.ConvertToSingle(outgoing) * outgoingGain,
            to = Vector.ConvertToSingle(incoming) * incomingGain;
        Vector<float> mixed = from + ((to - from) * (t * t * (new Vector<float>(3) - t - t)));
        return Vector.ConvertToInt32Native(
            Vector.Round(
                Vector.ClampNative(mixed, new Vector<float>(short.MinValue), new Vector<float>(short.MaxValue))
            )
        );
    }
}
