using UnitSelect.Text.Phones;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Rewriting;

/// <summary>
/// What the names in a rule stand for on one side of a stage: letters, or phones. Marks and edges are on both.
/// </summary>
/// <param name="Letters">The alphabet, with the apostrophe.</param>
/// <param name="LetterFeatures">By letter.</param>
/// <param name="Marks">One character each.</param>
/// <param name="Phonology">Null on the side of the letters.</param>
internal sealed record SymbolNames(
    string Letters,
    IReadOnlyDictionary<char, PhoneFeatures> LetterFeatures,
    string Marks,
    Phonology? Phonology
)
{
    private static readonly byte[] AllEdges =
    [
        Symbol.WordEdge,
        Symbol.FunctionWordStart,
        Symbol.PhraseEdge,
        Symbol.FunctionWordPhraseStart,
    ];

    public string Noun => Phonology is null ? "a letter" : "a phone";

    /// <summary>Every letter or phone, mark and edge.</summary>
    public byte[] All => [.. Sounds, .. Marks.Select((_, i) => (byte)(Symbol.FirstMark + i)), .. AllEdges];

    private IEnumerable<byte> Sounds =>
        Enumerable
            .Range(1, Phonology is null ? Letters.Length : Phonology.CodeCount - 1)
            .Select(symbol => (byte)symbol);

    /// <summary>
    /// The symbols that each place of the name allows; null if it names nothing. A vowel without a digit has any
    /// stress.
    /// </summary>
    public byte[][]? Find(string name)
    {
        if (name is "#" or "##" or "#f")
        {
            return
            [
                name == "#"
                    ? AllEdges
                    : [name == "##" ? Symbol.PhraseEdge : Symbol.FunctionWordStart, Symbol.FunctionWordPhraseStart],
            ];
        }

        if (Phonology is null || (name is [char mark] && Marks.Contains(mark)))
        {
            byte[][] places =
            [
                .. name.Select(character =>
                    Marks.IndexOf(character) is >= 0 and int found
                        ? [(byte)(Symbol.FirstMark + found)]
                        : (byte[])[(byte)(Letters.IndexOf(character) + 1)]
                ),
            ];
            return places.Length == 0 || Array.Exists(places, place => place[0] == 0) ? null : places;
        }

        if (Phonology.Phones.TryFind(name, out byte phone) && phone != PhoneSet.Pause)
        {
            return
            [
                [.. Sounds.Where(code => Phonology.Decode(code).Phone == phone)],
            ];
        }

        return
            name is [_, .., >= '0' and <= '2']
            && Find(name[..^1]) is [byte[] codes]
            && WithStress(codes, name[^1]) is [_] stressed
            ? [stressed]
            : null;
    }

    public byte[] Having(PhoneFeatures feature) =>
        [
            .. Sounds.Where(symbol =>
                (
                    Phonology?.Phones[Phonology.Decode(symbol).Phone].Features
                    ?? LetterFeatures.GetValueOrDefault(Letters[symbol - 1])
                ).HasFlag(feature)
            ),
        ];

    /// <summary>The vowels among them that have the stress of a digit.</summary>
    public byte[] WithStress(byte[] symbols, char digit) =>
        Array.FindAll(symbols, symbol => StressOf(symbol) == (Stress)(digit - '0'));

    /// <summary>Null for anything but a vowel phone.</summary>
    public Stress? StressOf(byte symbol) =>
        Phonology is not null && Symbol.IsSound(symbol) && Phonology.IsVowel(symbol)
            ? Phonology.Decode(symbol).Stress
            : null;

    /// <summary>The members of a set, each vowel with its stresses as one.</summary>
    public List<byte[]> Members(byte[] symbols)
    {
        List<byte[]> members = [];
        foreach (byte symbol in symbols)
        {
            if (
                members is [.., [.., byte last]]
                && StressOf(symbol) > StressOf(last)
                && Phonology!.Decode(symbol).Phone == Phonology.Decode(last).Phone
            )
            {
                members[^1] = [.. members[^1], symbol];
            }
            else
            {
                members.Add([symbol]);
            }
        }

        return members;
    }
}
