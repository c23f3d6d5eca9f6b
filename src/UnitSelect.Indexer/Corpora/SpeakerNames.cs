using System.Text.RegularExpressions;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>Tells whether a recording is the wanted speaker's. The entry is null if the recording has none.</summary>
internal delegate bool SpeakerFilter(string name, TranscriptEntry? entry);

/// <summary>Who speaks in a recording, as far as its transcript or its path tells.</summary>
internal static partial class SpeakerNames
{
    private const int MostListed = 10;

    // Common Voice's names are 128 digits long. Their start is shown, and is enough to choose by.
    private const int ShownLength = 16;
    private const int LeastPrefixLength = 8;

    /// <summary>Null if nothing says for certain.</summary>
    public static string? Of(string name, TranscriptEntry? entry)
    {
        if (entry?.Speaker is { } stated)
        {
            return stated;
        }

        Match published = PublishedName().Match(name);
        return published.Success ? published.Groups["speaker"].Value : null;
    }

    /// <summary>
    /// The words of a recording's path that may name its speaker: its folders, and the start of its file name.
    /// </summary>
    public static IEnumerable<string> InPath(string name)
    {
        string[] parts = name.Split('/');
        string fileName = parts[^1];
        IEnumerable<string> starts = EndOfNamePart().Matches(fileName).Select(end => fileName[..end.Index]);
        return parts[..^1].Concat(starts);
    }

    /// <summary>The most exact filter that finds a recording of the wanted speaker, or null if none does.</summary>
    public static SpeakerFilter? FilterFor(string wanted, IReadOnlyList<PairedEntry> all)
    {
        bool IsWanted(string? name) => string.Equals(name, wanted, StringComparison.OrdinalIgnoreCase);
        bool IsWantedInShort(string? name) =>
            name?.Length > ShownLength
            && wanted.Length >= LeastPrefixLength
            && name.StartsWith(wanted, StringComparison.OrdinalIgnoreCase);

        SpeakerFilter[] filters =
        [
            (name, entry) => IsWanted(Of(name, entry)),
            (name, entry) => IsWantedInShort(Of(name, entry)),
            (_, entry) => IsWanted(entry?.Tag),
            (name, _) => InPath(name).Any(IsWanted),
        ];
        return Array.Find(filters, filter => all.Any(pair => filter(pair.Name, pair.Entry)));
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

    // A part ends at a separator, or where letters give way to digits.
    [GeneratedRegex(@"(?<=.)[-_ .]|(?<=\p{L})(?=[0-9])")]
    private static partial Regex EndOfNamePart();
}
