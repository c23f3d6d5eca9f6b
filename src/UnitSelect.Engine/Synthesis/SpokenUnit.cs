using UnitSelect.Engine.Targets;

namespace UnitSelect.Engine.Synthesis;

/// <summary>A target, the unit that was chosen for it, and where that lies in the output.</summary>
/// <param name="Target">What was wanted.</param>
/// <param name="Unit">What was chosen.</param>
/// <param name="Previous">The unit before it, or -1 at the start of a phrase.</param>
/// <param name="Start">Where it starts, in samples at the voice's own rate.</param>
/// <param name="End">Where it ends, in the same samples.</param>
internal readonly record struct SpokenUnit(Target Target, int Unit, int Previous, long Start, long End)
{
    /// <summary>Whether it follows another unit than it did in its recording.</summary>
    public bool IsJoined => Previous >= 0 && Previous + 1 != Unit;
}
