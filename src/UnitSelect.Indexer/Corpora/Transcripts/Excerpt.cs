using System.Globalization;

namespace UnitSelect.Indexer.Corpora.Transcripts;

/// <summary>A stretch of a recording, in seconds. <paramref name="End"/> may lie beyond the recording's end.</summary>
internal sealed record Excerpt(double Start, double End)
{
    /// <summary>Whether it starts at 0 or later, and ends after it starts.</summary>
    public bool IsPossible => Start >= 0 && End > Start;

    /// <summary>The id of what starts at that time in a recording: <c>chapter@0312.40</c>.</summary>
    public static string IdOf(string fileId, double start) =>
        string.Create(CultureInfo.InvariantCulture, $"{fileId}@{start:0000.00}");
}
