namespace UnitSelect.Indexer.Monitoring;

/// <summary>A recording, or a stretch of one, that is not used.</summary>
/// <param name="Reason">One of a few fixed phrases, by which reports group.</param>
/// <param name="Seconds">How much audio is lost.</param>
/// <param name="Detail">What is particular to this recording.</param>
internal sealed record LeftOut(string Id, string Reason, double Seconds = 0, string? Detail = null)
{
    public string Explanation => Detail is null ? Reason : $"{Reason} ({Detail})";
}
