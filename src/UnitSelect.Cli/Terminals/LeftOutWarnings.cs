using UnitSelect.Indexer.Monitoring;

namespace UnitSelect.Cli.Terminals;

/// <summary>Names the recordings that were left out, by reason.</summary>
internal static class LeftOutWarnings
{
    /// <summary>
    /// With <paramref name="shorten"/>, which is only for a command that has a report, a few stand for each reason.
    /// </summary>
    public static void Write(Terminal terminal, IEnumerable<LeftOut> entries, bool shorten)
    {
        foreach (IGrouping<string, LeftOut> same in entries.GroupBy(entry => entry.Reason))
        {
            LeftOut[] named = [.. shorten ? same.Take(ShortList.Length) : same];
            foreach (IGrouping<string, string> ids in named.GroupBy(entry => entry.Explanation, entry => entry.Id))
            {
                terminal.Warn($"left out {string.Join(", ", ids)}: {ids.Key}");
            }

            if (same.Count() > named.Length)
            {
                terminal.Warn($"  {ShortList.Rest(same.Count())}");
            }
        }
    }
}
