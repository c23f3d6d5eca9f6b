namespace UnitSelect.Engine.Costs;

/// <summary>Paid inside a word that the speaker recorded, so that it tends to be taken whole.</summary>
internal sealed class JoinWord : JoinPenalty
{
    public static readonly JoinWord Subcost = new()
    {
        Key = "join.word",
        Meaning = "a join inside a word that was recorded in a like place",
        Default = 6,
    };

    public override float WeightAt(in JoinSite site, float weight) => weight * site.Target.WordHold;
}
