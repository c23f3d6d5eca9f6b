namespace UnitSelect.Dsp;

/// <summary>
/// Overlap-add for a lowered pitch. A <see cref="Crossfade"/> over more than one recorded period would let the next
/// recorded pulse through, and with it the old pitch; here each side fades within its own period.
/// </summary>
internal static class SpacedPulses
{
    /// <summary><paramref name="outgoing"/> follows the mark at the output's start, and <paramref name="incoming"/> leads to the one at its end. Neither is longer than it.</summary>
    public static void Mix(ReadOnlySpan<short> outgoing, float outgoingGain, ReadOnlySpan<short> incoming, float incomingGain, Span<short> output)
    {
        static float Rise(float t) => t * t * (3 - t - t);
        (float fall, float rise, int incomingStart) = (1f / outgoing.Length, 1f / incoming.Length, output.Length - incoming.Length);
        for (int i = 0; i < output.Length; i++)
        {
            float sum = (i < outgoing.Length ? outgoing[i] * outgoingGain * (1 - Rise(i * fall)) : 0)
                + (i >= incomingStart ? incoming[i - incomingStart] * incomingGain * Rise((i - incomingStart) * rise) : 0);
            output[i] = (short)Math.Clamp(MathF.Round(sum), short.MinValue, short.MaxValue);
        }
    }
}
