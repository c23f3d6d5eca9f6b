namespace UnitSelect.Cli.Terminals;

/// <summary>How the terminal cuts a list of the build report short, saying where the rest is.</summary>
internal static class ShortList
{
    public const int Length = 5;

    public static string Of(IReadOnlyCollection<string> items) =>
        string.Join(", ", items.Take(Length)) + (items.Count > Length ? $" {Rest(items.Count)}" : "");

    public static string Rest(int count) => $"and {count - Length} more (all are in the report and in --json)";
}
