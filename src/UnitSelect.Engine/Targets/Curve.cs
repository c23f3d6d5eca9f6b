using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Targets;

/// <summary>The stretch of a plan's contour, between two of its places, that falls on one half-phone.</summary>
internal sealed record Curve(ProsodyPlan Plan, float From, float To)
{
    /// <summary>
    /// The halves of a phone differ in length, so they do not meet at its middle. <paramref name="share"/> is this
    /// half's part of the whole.
    /// </summary>
    public static Curve Of(ProsodyPlan plan, int phone, int half, float share) =>
        half == 0 ? new(plan, phone, phone + share) : new(plan, phone + 1 - share, phone + 1);

    public float SemitonesAt(float share) =>
        Plan.SemitonesAt(Math.Clamp(float.Lerp(From, To, share), From, To), isEnd: share > 0.5f);
}
