namespace UnitSelect.Engine.Costs;

/// <summary>Paid for every join, so that longer runs of units are preferred.</summary>
internal sealed class JoinAny : JoinPenalty
{
    public static readonly JoinAny Subcost = new()
    {
        Key = "join.any",
        Meaning = "every join",
        Default = 0.1,
    };
}
