using UnitSelect.Engine.Targets;

namespace UnitSelect.Engine.Costs;

/// <summary>Paid by every candidate but those that were recorded in the target's word. Not thread-safe.</summary>
internal sealed class TargetWord : IUnitMeasure
{
    public static readonly UnitSubcost Subcost = new(_ => new TargetWord())
    {
        Key = "target.word",
        Meaning = "not from a recording of the same word in a like place",
        Default = 1.5,
    };

    private Target.UnitList _wordUnits;
    private int _recorded;
    private float _weight;

    public float Aim(in Target target, float weight)
    {
        _wordUnits = target.WordUnits;
        _recorded = target.Recorded;
        _weight = weight;
        return weight;
    }

    public void AddTo(ReadOnlySpan<int> units, Span<float> costs)
    {
        bool hasOwnWord = _wordUnits[0] != Target.Free || _recorded != Target.Free;
        for (int i = 0; i < units.Length; i++)
        {
            bool isOwn = hasOwnWord && (units[i] == _recorded || _wordUnits.Contains(units[i]));
            costs[i] += isOwn ? 0 : _weight;
        }
    }
}
