using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Cuts a contour that runs across phones and pauses into the points of each phone. Phones must come in order of time.
/// </summary>
internal sealed class ContourCutter(IReadOnlyList<TimedPitch> contour, float medianHertz)
{
    // In milliseconds. Sums of lengths differ by less, and a point at 100% must stay in its own phone.
    private const double Rounding = 1e-6;

    private int _next;

    /// <summary>Adds a point at each end of the phone, and those between. Times are in milliseconds.</summary>
    public void AddPhone(List<PitchPoint> points, int phone, double start, double length)
    {
        if (contour.Count == 0)
        {
            return;
        }

        void Add(double share, float hertz) =>
            points.Add(new PitchPoint((float)(phone + share), 12 * MathF.Log2(hertz / medianHertz)));
        while (_next < contour.Count && contour[_next].Time <= start + Rounding)
        {
            _next++;
        }

        Add(0, HertzAt(start));
        for (; _next < contour.Count && contour[_next].Time < start + length - Rounding; _next++)
        {
            Add((contour[_next].Time - start) / length, contour[_next].Hertz);
        }

        Add(1, HertzAt(start + length));
    }

    private float HertzAt(double time)
    {
        (TimedPitch before, TimedPitch after) = (
            contour[Math.Max(0, _next - 1)],
            contour[Math.Min(_next, contour.Count - 1)]
        );
        return after.Time > before.Time
            ? float.Lerp(
                before.Hertz,
                after.Hertz,
                (float)Math.Clamp((time - before.Time) / (after.Time - before.Time), 0, 1)
            )
            : after.Hertz;
    }
}
