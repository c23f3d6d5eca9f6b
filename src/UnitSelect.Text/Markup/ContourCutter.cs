using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Cuts a contour that runs across phones and pauses into the points of each phone. Phones must come in order of time.
/// </summary>
internal sealed class ContourCutter(IReadOnlyList<TimedPitch> contour, float medianHertz)
{
    // Sums of lengths are off by less than this. Allowing for it keeps a point at 100% in its own phone.
    private const double RoundingMilliseconds = 1e-6;

    // The first point of the contour that has not been passed.
    private int _next;

    /// <summary>Adds a point at each end of the phone, and those between. Times are in milliseconds.</summary>
    public void AddPhone(List<PitchPoint> points, int phone, double start, double length)
    {
        if (contour.Count == 0)
        {
            return;
        }

        void Add(double share, float hertz) =>
            points.Add(new PitchPoint((float)(phone + share), SemitoneScale.FromRatio(hertz / medianHertz)));

        while (_next < contour.Count && contour[_next].Time <= start + RoundingMilliseconds)
        {
            _next++;
        }

        Add(0, HertzAt(start));
        for (; _next < contour.Count && contour[_next].Time < start + length - RoundingMilliseconds; _next++)
        {
            Add((contour[_next].Time - start) / length, contour[_next].Hertz);
        }

        Add(1, HertzAt(start + length));
    }

    private float HertzAt(double time)
    {
        TimedPitch before = contour[Math.Max(0, _next - 1)];
        TimedPitch after = contour[Math.Min(_next, contour.Count - 1)];
        if (after.Time <= before.Time)
        {
            return after.Hertz;
        }

        double share = (time - before.Time) / (after.Time - before.Time);
        return float.Lerp(before.Hertz, after.Hertz, (float)Math.Clamp(share, 0, 1));
    }
}
