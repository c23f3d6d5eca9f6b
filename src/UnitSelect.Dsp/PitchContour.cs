namespace UnitSelect.Dsp;

/// <summary>Turns a pitch track, which is 0 where unvoiced, into a contour with a value in every frame.</summary>
internal static class PitchContour
{
    /// <summary>
    /// Returns Hz per frame. The contour is linear over unvoiced regions and level at both ends. It is
    /// <paramref name="fallback"/> throughout if nothing is voiced.
    /// </summary>
    public static float[] Interpolate(ReadOnlySpan<float> track, float fallback)
    {
        float[] contour = track.ToArray();
        int previous = -1;
        for (int frame = 0; frame < track.Length; frame++)
        {
            if (track[frame] > 0)
            {
                FillGap(contour, previous, frame);
                previous = frame;
            }
        }

        contour.AsSpan(previous + 1).Fill(previous < 0 ? fallback : track[previous]);
        return contour;
    }

    // Fills what lies between two voiced frames. Before the first of all, previous is -1.
    private static void FillGap(Span<float> contour, int previous, int next)
    {
        if (previous < 0)
        {
            contour[..next].Fill(contour[next]);
            return;
        }

        for (int frame = previous + 1; frame < next; frame++)
        {
            float progress = (float)(frame - previous) / (next - previous);
            contour[frame] = float.Lerp(contour[previous], contour[next], progress);
        }
    }
}
