namespace UnitSelect.Dsp;

/// <summary>The fundamental frequencies that a tracker considers, in Hz.</summary>
internal readonly record struct PitchRange(float Floor, float Ceiling)
{
    private const float FloorPerLowerQuartile = 0.5f;
    private const float CeilingPerUpperQuartile = 2;

    /// <summary>Any speaking voice.</summary>
    public static PitchRange Wide => new(50, 600);

    /// <summary>
    /// One speaker's range, from tracks made with <see cref="Wide"/>; that range itself if nothing is voiced.
    /// It is built on the quartiles, which the first pass's octave errors hardly move, and reaches far enough
    /// beyond them that creak and exclamations are still measured.
    /// </summary>
    public static PitchRange OfSpeaker(IEnumerable<float[]> tracks)
    {
        float[] voiced = [.. tracks.SelectMany(track => track).Where(hertz => hertz > 0)];
        if (voiced.Length == 0)
        {
            return Wide;
        }

        Array.Sort(voiced);
        float lowerQuartile = voiced[voiced.Length / 4];
        float upperQuartile = voiced[(int)(voiced.Length * 3L / 4)];
        return new PitchRange(
            Math.Max(Wide.Floor, FloorPerLowerQuartile * lowerQuartile),
            Math.Min(Wide.Ceiling, CeilingPerUpperQuartile * upperQuartile)
        );
    }
}
