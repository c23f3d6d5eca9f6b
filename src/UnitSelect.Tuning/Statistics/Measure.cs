namespace UnitSelect.Tuning.Statistics;

/// <summary>One figure of a report, and how to get it from a sentence's tally or from many added up.</summary>
/// <param name="Key">Its name in JSON.</param>
/// <param name="Label">Its name for people, with the unit.</param>
/// <param name="Of">Its value.</param>
internal sealed record Measure(string Key, string Label, Func<Ratio[], double> Of)
{
    /// <summary>Adds up tallies item by item. A tally holds one ratio for each thing that is counted.</summary>
    public static Ratio[] Pool(IEnumerable<Ratio[]> tallies)
    {
        Ratio[] pooled = [];
        foreach (Ratio[] tally in tallies)
        {
            Array.Resize(ref pooled, tally.Length);
            for (int i = 0; i < tally.Length; i++)
            {
                pooled[i] += tally[i];
            }
        }

        return pooled;
    }
}
