using UnitSelect.Engine.Costs;

namespace UnitSelect.Tests;

/// <summary>A join subcost that tests look up among the weighted terms of a join.</summary>
internal sealed record JoinTerm(JoinSubcost Subcost)
{
    public static readonly JoinTerm Spectrum = new(JoinSpectrum.Subcost);
    public static readonly JoinTerm Lsf = new(JoinLsf.Subcost);
    public static readonly JoinTerm Pitch = new(JoinProsody.Pitch);
    public static readonly JoinTerm Power = new(JoinProsody.Power);

    public static explicit operator int(JoinTerm term) => term.Subcost.Index;

    public override string ToString() => Subcost.Key;
}
