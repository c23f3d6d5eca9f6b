namespace UnitSelect.Dsp;

/// <summary>Turns a pitch track, which is 0 where unvoiced, into a contour with a value in every frame.</summary>
internal static class PitchContour
{
    /// <summary>
    /// In Hz: linear over unvoiced regions, held at the ends, <paramref name="fallback"/> if nothing is voiced.
    /// </summary>
    public static float[] Interpolate(ReadOnlySpan<float> track, float fallback)
    {
        float[] contour = track.ToArray();
        int previous = -1;
        for (int frame = 0; frame < track.Length; frame++)
        {
            if (track[frame] > 0)
            {
                for (int gap = previous + 1; gap < frame; gap++)
                {
                    contour[gap] =
                        previous < 0
                            ? track[frame]
                            : float.Lerp(track[previous], track[frame], (float)(gap - previous) / (frame - previous));
                }

                previous = frame;
            }
        }

        contour.AsSpan(previous + 1).Fill(previous < 0 ? fallback : track[previous]);
        return contour;
    }
}
