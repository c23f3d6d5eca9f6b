using UnitSelect.Indexer.Monitoring;

namespace UnitSelect.Indexer.Takes;

/// <summary>
/// A step of a build gives an outcome for each recording: the item that it made, or else the fault for which the
/// recording is left out. <see cref="BuildMonitor.Sift"/> reports the faults and keeps the items.
/// </summary>
internal static class Outcomes
{
    public static (TItem? Item, LeftOut? Fault) Kept<TItem>(TItem item)
        where TItem : class => (item, null);

    public static (TItem? Item, LeftOut? Fault) Dropped<TItem>(LeftOut fault)
        where TItem : class => (null, fault);

    public static (TItem? Item, LeftOut? Fault) KeptUnless<TItem>(TItem item, LeftOut? fault)
        where TItem : class => fault is null ? Kept(item) : Dropped<TItem>(fault);

    /// <summary>Puts an item through the next step. A fault stays as it is.</summary>
    public static (TNext? Item, LeftOut? Fault) Then<TItem, TNext>(
        this (TItem? Item, LeftOut? Fault) outcome,
        Func<TItem, (TNext? Item, LeftOut? Fault)> step
    )
        where TItem : class
        where TNext : class => outcome.Item is { } item ? step(item) : (null, outcome.Fault);

    /// <summary>
    /// The same for a step that takes all the items at once, and gives an outcome for each in the same order.
    /// </summary>
    public static (TNext? Item, LeftOut? Fault)[] ThenAll<TItem, TNext>(
        this (TItem? Item, LeftOut? Fault)[] outcomes,
        Func<TItem[], (TNext? Item, LeftOut? Fault)[]> step
    )
        where TItem : class
        where TNext : class
    {
        TItem[] items = [.. outcomes.Select(outcome => outcome.Item).OfType<TItem>()];
        var results = new Queue<(TNext? Item, LeftOut? Fault)>(step(items));
        return Array.ConvertAll(outcomes, outcome => outcome.Then(_ => results.Dequeue()));
    }
}
