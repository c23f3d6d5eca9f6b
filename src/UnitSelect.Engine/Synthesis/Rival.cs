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
    public static Rival Of(UnitSearch search, int unit, in SpokenUnit chosen, SpokenUnit? next) =>
        new(
            unit,
            search.Explain(chosen.Target, chosen.Previous, unit),
            next is { } after ? search.Explain(after.Target, unit, after.Unit).Join.Sum() : 0
        );

    /// <summary>
    /// The cheapest of all the other units that are not banned, cheapest first. Pre-selection has no say.
    /// </summary>
    public static List<Rival> Best(UnitSearch search, SpokenUnit chosen, SpokenUnit? next, int count) =>
        [
            .. search
                .Allowed(chosen.Target)
                .Where(unit => unit != chosen.Unit)
                .OrderBy(unit => Of(search, unit, chosen, next).Total)
                .Take(count)
                .Select(unit => Of(search, unit, chosen, next)),
        ];
}
