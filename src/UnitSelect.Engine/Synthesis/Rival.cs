using UnitSelect.Engine.Search;

namespace UnitSelect.Engine.Synthesis;

/// <summary>A unit in the place of a chosen one, between the same neighbours.</summary>
/// <param name="Unit">Its number.</param>
/// <param name="Costs">The subcosts of its target and of the join before it.</param>
/// <param name="NextJoin">The cost of the join after it.</param>
internal sealed record Rival(int Unit, (float[] Target, float[] Join) Costs, float NextJoin)
{
    public float Total { get; } = Costs.Target.Sum() + Costs.Join.Sum() + NextJoin;

    /// <summary>
    /// Costs <paramref name="unit"/> in the place of <paramref name="chosen"/>. <paramref name="next"/> is null at the
    /// end of a phrase.
    /// </summary>
    public static Rival Of(UnitSearch search, int unit, in SpokenUnit chosen, SpokenUnit? next)
    {
        var costs = search.Explain(chosen.Target, chosen.Previous, unit);
        float nextJoin = next is { } after ? search.Explain(after.Target, unit, after.Unit).Join.Sum() : 0;
        return new Rival(unit, costs, nextJoin);
    }

    /// <summary>
    /// The cheapest of all the other units that are not banned, cheapest first. Pre-selection has no say.
    /// </summary>
    public static List<Rival> Best(UnitSearch search, SpokenUnit chosen, SpokenUnit? next, int count)
    {
        Rival Cost(int unit) => Of(search, unit, chosen, next);

        // The best are costed a second time, so that the subcosts of all the others need not be kept.
        IEnumerable<int> others = search.Allowed(chosen.Target).Where(unit => unit != chosen.Unit);
        IEnumerable<int> cheapest = others.OrderBy(unit => Cost(unit).Total).Take(count);
        return [.. cheapest.Select(Cost)];
    }
}
