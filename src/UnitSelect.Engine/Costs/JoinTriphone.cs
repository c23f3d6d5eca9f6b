using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Costs;

/// <summary>Paid inside a phone that the language marks as hard to cut, so that it tends to be taken whole.</summary>
internal sealed class JoinTriphone : JoinPenalty
{
    public static readonly JoinTriphone Subcost = new()
    {
        Key = "join.triphone",
        Meaning = "a join inside a phone that is hard to cut",
        Default = 0.15,
    };

    public override float WeightAt(in JoinSite site, float weight) =>
        site.IsInsidePhone && site.Phone.Is(PhoneFeatures.HardToCut) ? weight : 0;
}
