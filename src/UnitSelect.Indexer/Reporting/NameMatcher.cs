namespace UnitSelect.Indexer.Reporting;

/// <summary>An audio file without text and a transcript line without audio that probably belong together.</summary>
internal sealed record NearMiss(string AudioId, string TextId);

/// <summary>
/// Pairs names that nearly agree, in time linear in their number: names meet through shared keys, never by comparing
/// all pairs. Their numbers must be equal, since take 12 is no misspelling of take 13. Ambiguous names stay unpaired.
/// </summary>
internal static class NameMatcher
{
    private const int ShortestMisspelt = 4;

    // A name's variants take the square of its length.
    private const int LongestVaried = 100;

    private const int Ambiguous = -1;

    // The closest likeness is tried first.
    private static readonly (Keys OfAudio, Keys OfText)[] Rounds =
    [
        (WithFolder, WithFolder),
        (Name, Name),
        (LessAWord, Name),
        (Name, LessAWord),
        (LessALetter, LessALetter),
    ];

    private delegate IEnumerable<string> Keys(string id);

    /// <summary>In ordinal order of the audio's id. A name is in one pair at most.</summary>
    public static NearMiss[] Pair(string[] audioIds, string[] textIds)
    {
        List<NearMiss> pairs = [];
        foreach ((Keys ofAudio, Keys ofText) in Rounds)
        {
            NearMiss[] found = Match(audioIds, ofAudio, textIds, ofText);
            pairs.AddRange(found);
            audioIds = [.. audioIds.Except(found.Select(pair => pair.AudioId))];
            textIds = [.. textIds.Except(found.Select(pair => pair.TextId))];
        }

        return [.. pairs.OrderBy(pair => pair.AudioId, StringComparer.Ordinal)];
    }

    private static NearMiss[] Match(string[] audioIds, Keys ofAudio, string[] textIds, Keys ofText)
    {
        Dictionary<string, int> owners = [];
        foreach ((int text, string id) in textIds.Index())
        {
            foreach (string key in ofText(id).Where(key => key.Length > 0))
            {
                owners[key] = owners.GetValueOrDefault(key, text) == text ? text : Ambiguous;
            }
        }

        int[] TextsOf(string id) => [.. ofAudio(id).Where(owners.ContainsKey).Select(key => owners[key]).Distinct()];
        return
        [
            .. audioIds
                .Select(id => (Id: id, Texts: TextsOf(id)))
                .Where(audio => audio.Texts is [not Ambiguous])
                .GroupBy(audio => audio.Texts[0], audio => audio.Id)
                .Where(claims => claims.Count() == 1)
                .Select(claims => new NearMiss(claims.First(), textIds[claims.Key])),
        ];
    }

    private static IEnumerable<string> WithFolder(string id) => [string.Concat(Parts(id))];

    private static IEnumerable<string> Name(string id) => [string.Concat(NameParts(id))];

    private static IEnumerable<string> LessAWord(string id)
    {
        string[] parts = NameParts(id);
        return Enumerable
            .Range(0, parts.Length <= LongestVaried ? parts.Length : 0)
            .Where(i => char.IsLetter(parts[i][0]))
            .Select(i => string.Concat([.. parts[..i], .. parts[(i + 1)..]]));
    }

    // Two names share one of these if a letter is added, dropped, changed or moved.
    private static IEnumerable<string> LessALetter(string id)
    {
        string name = string.Concat(NameParts(id));
        return name.Length is < ShortestMisspelt or > LongestVaried
            ? []
            : Enumerable
                .Range(0, name.Length)
                .Where(i => char.IsLetter(name[i]))
                .Select(i => name.Remove(i, 1))
                .Append(name);
    }

    private static string[] NameParts(string id) => Parts(id[(id.LastIndexOf('/') + 1)..]);

    // Words in lower case, and numbers without leading zeros. A mark ends each number, to keep 1-12 apart from 11-2.
    private static string[] Parts(string id)
    {
        List<string> parts = [];
        for (int start = 0, end = 1; start < id.Length; start = end++)
        {
            bool isNumber = char.IsDigit(id[start]);
            if (char.IsLetterOrDigit(id[start]))
            {
                while (end < id.Length && (isNumber ? char.IsDigit(id[end]) : char.IsLetter(id[end])))
                {
                    end++;
                }

                parts.Add(isNumber ? $"{id[start..end].TrimStart('0')}#" : id[start..end].ToLowerInvariant());
            }
        }

        return [.. parts];
    }
}
