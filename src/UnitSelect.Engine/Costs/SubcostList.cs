namespace UnitSelect.Engine.Costs;

/// <summary>Every subcost, in the order of weights files, traces and stored voices.</summary>
/// <remarks>
/// A new subcost is one file and one line here. Copy the nearest of these:
/// <list type="bullet">
/// <item><see cref="TargetWord"/> costs each candidate of a target.</item>
/// <item><see cref="TargetGradedContext"/> also has a say in which units become candidates.</item>
/// <item><see cref="JoinTriphone"/> is the same for every join before a target.</item>
/// <item><see cref="JoinSpectrum"/> compares the two sides of each join.</item>
/// </list>
/// </remarks>
internal static class SubcostList
{
    public static readonly IReadOnlyList<Subcost> Target = Subcost.List<Subcost>(
        TargetTraits.SyllablePosition,
        TargetTraits.WordPosition,
        TargetTraits.SentencePosition,
        TargetTraits.Stress,
        TargetTraits.LeftContext,
        TargetTraits.RightContext,
        TargetTraits.Diphone,
        TargetTraits.Pause,
        TargetAcoustics.Spectrum,
        TargetAcoustics.Power,
        TargetAcoustics.Voicing,
        TargetAcoustics.F0,
        TargetAcoustics.Duration,
        TargetAcoustics.Flaw,
        TargetWord.Subcost,
        TargetGradedContext.Subcost
    );

    public static readonly IReadOnlyList<JoinSubcost> Join = Subcost.List<JoinSubcost>(
        JoinSpectrum.Subcost,
        JoinProsody.Pitch,
        JoinProsody.Slope,
        JoinProsody.F0,
        JoinLsf.Subcost,
        JoinProsody.Power,
        JoinProsody.Voicing,
        JoinTriphone.Subcost,
        JoinWord.Subcost,
        JoinAny.Subcost,
        JoinBoundary.Subcost
    );
}
