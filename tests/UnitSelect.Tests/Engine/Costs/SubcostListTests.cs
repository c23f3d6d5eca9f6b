using System.Reflection;
using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;

namespace UnitSelect.Tests.Engine.Costs;

public sealed class SubcostListTests
{
    [Fact]
    public void EverySubcostIsListedOnceUnderItsOwnTable()
    {
        IEnumerable<string> declared = typeof(Subcost)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.Static))
            .Where(field => field.FieldType.IsAssignableTo(typeof(Subcost)))
            .Select(field => ((Subcost)field.GetValue(null)!).Key);
        IEnumerable<string> listed = SubcostList.Target.Concat(SubcostList.Join).Select(subcost => subcost.Key);
        Assert.Equal(declared.Order(), listed.Order());
        Assert.All(SubcostList.Target, subcost => Assert.Equal($"target.{subcost.Name}", subcost.Key));
        Assert.All(SubcostList.Join, subcost => Assert.Equal($"join.{subcost.Name}", subcost.Key));
    }

    [Fact]
    public void EachFeatureBelongsToOneAcousticSubcost()
    {
        IEnumerable<int> features = SubcostList
            .Target.OfType<AcousticSubcost>()
            .SelectMany(subcost => Enumerable.Range(subcost.FirstFeature, subcost.FeatureCount));
        Assert.Equal(Enumerable.Range(0, UnitFeatures.Count), features.Order());
    }

    [Fact]
    public void EverySettingHasOneKey() =>
        Assert.Equal(Enum.GetValues<Setting>(), SettingKeys.All.Select(entry => entry.Setting).Order());
}
