using System.Text.RegularExpressions;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>Who speaks in a recording, as far as its transcript or its path tells.</summary>
internal static partial class SpeakerNames
{
    private const int MostListed = 10;

    // Common Voice's names are 128 digits long. Their start is shown, and is enough to choose by.
    private const int ShownLength = 16;
    private const int LeastPrefixLength = 8;

    /// <summary>Null if nothing says for certain.</summary>
    public static string? Of(string name, TranscriptEntry? entry) =>
        entry?.Speaker
        ?? (PublishedName().Match(name) is { Success: true } match ? match.Groups["speaker"].Value : null);

    /// <summary>
    /// The words of a recording's path that may name its speaker: its folders, and the start of its file name.
    /// </summary>
    public static IEnumerable<string> InPath(string name)
    {
        string[] parts = name.Split('/');
        return parts[..^1].Concat(NameStart().Matches(parts[^1]).Select(cut => parts[^1][..cut.Index]));
    }

    /// <summary>Tells whether a recording and its entry are the wanted speaker's. Null if none is.</summary>
    public static Func<string, TranscriptEntry?, bool>? Matcher(
        string wanted,
        IReadOnlyList<(string Name, TranscriptEntry Entry)> all
    )
    {
        bool Is(string? name) => string.Equals(name, wanted, StringComparison.OrdinalIgnoreCase);
        bool StartsSo(string? name) =>
            name?.Length > ShownLength
            && wanted.Length >= LeastPrefixLength
            && name.StartsWith(wanted, StringComparison.OrdinalIgnoreCase);
        Func<string, TranscriptEntry?, bool>[] matchers =
        [
            (name, entry) => Is(Of(name, entry)),
            (name, entry) => StartsSo(Of(name, entry)),
            (_, entry) => Is(entry?.Tag),
            (name, _) => InPath(name).Any(Is),
        ];
        return Array.Find(matchers, matches => all.Any(pair => matches(pair.Name, pair.Entry)));
    }

    /// <summary>The names with their counts, the commonest first; null if there are fewer than two.</summary>
    public static string? Several(IEnumerable<string?> names)
    {
        KeyValuePair<string, int>[] counts =
        [
            .. names
                .OfType<string>()
                .CountBy(name => name, StringComparer.OrdinalIgnoreCase)
                .OrderByDescending(pair => pair.Value),
        ];
        IEnumerable<string> listed = counts
            .Take(MostListed)
            .Select(pair => $"'{pair.Key[..Math.Min(pair.Key.Length, ShownLength)]}' has {pair.Value}");
        string rest = counts.Length > MostListed ? $", and there are {counts.Length - MostListed} more" : "";
        return counts.Length > 1 ? string.Join(", ", listed) + rest : null;
    }

    [GeneratedRegex(
        """
            (^|/) (
                (?<speaker>p[0-9]{3}|s5) / \k<speaker> _ [0-9]{3} (_mic[12])? $     # VCTK
              | (?<speaker>[0-9]+) _ [0-9]+ _ [0-9]{6} _ [0-9]{6} $                 # LibriTTS
              | (?<speaker>[a-z]{2,3}_[0-9]{5}) _ [0-9]{10,11} $                    # Google's sets on OpenSLR
              | (?<speaker>([Ss]peaker|spk)([-_\ ][^/]+|[0-9]+|[A-Z])) /
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex PublishedName();

    [GeneratedRegex(@"(?<=.)[-_ .]|(?<=\p{L})(?=[0-9])")]
    private static partial Regex NameStart();
}
