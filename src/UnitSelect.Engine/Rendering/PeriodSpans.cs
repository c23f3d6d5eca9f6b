using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Rendering;

internal static class PeriodSpans
{
    /// <summary>In samples.</summary>
    public static int TotalLength(this ReadOnlySpan<Period> periods)
    {
        int length = 0;
        foreach (Period period in periods)
        {
            length += period.Length;
        }

        return length;
    }
}
