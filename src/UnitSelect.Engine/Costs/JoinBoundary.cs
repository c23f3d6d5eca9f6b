namespace UnitSelect.Engine.Costs;

/// <summary>Paid between two phones. With whole diphones, such a join is only for a diphone that is missing.</summary>
internal sealed class JoinBoundary : JoinPenalty
{
    public static readonly JoinBoundary Subcost = new()
    {
        Key = "join.boundary",
        Meaning = "a join between phones rather than inside one",
        Default = 0.5,
    };

    public override float WeightAt(in JoinSite site, float weight)
    {
        if (site.IsInsidePhone)
        {
            return 0;
        }

        return site.WholeDiphones && site.Target.Diphone.Total > 0 ? TargetCost.Excluded : weight;
    }
}
