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
    public byte[] All => [.. Sounds, .. Marks.Select((_, index) => Symbol.OfMark(index)), .. AllEdges];

    public byte[] Consonants => [.. Sounds.Except(Having(PhoneFeatures.Vowel))];

    private int SoundCount => Phonology is null ? Letters.Length : Phonology.CodeCount - 1;

    private IEnumerable<byte> Sounds => Enumerable.Range(1, SoundCount).Select(symbol => (byte)symbol);

    /// <summary>
    /// The symbols that each place of the name allows; null if it names nothing. A vowel without a digit has any
    /// stress.
    /// </summary>
    public byte[][]? Find(string name)
    {
        if (EdgesNamed(name) is { } edges)
        {
            return [edges];
        }

        if (Phonology is null || (name is [char mark] && Marks.Contains(mark)))
        {
            return FindCharacters(name);
        }

        return FindPhone(name, Phonology) is { } codes ? [codes] : null;
    }

    public byte[] Having(PhoneFeatures feature) => [.. Sounds.Where(sound => FeaturesOf(sound).HasFlag(feature))];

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
            if (members.Count > 0 && IsLaterStressOf(members[^1][^1], symbol))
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

    private static byte[]? EdgesNamed(string name) =>
        name switch
        {
            "#" => AllEdges,
            "##" => [Symbol.PhraseEdge, Symbol.FunctionWordPhraseStart],
            "#f" => [Symbol.FunctionWordStart, Symbol.FunctionWordPhraseStart],
            _ => null,
        };

    /// <summary>A place for each letter or mark, or null if a character is neither.</summary>
    private byte[][]? FindCharacters(string name)
    {
        List<byte[]> places = [];
        foreach (char character in name)
        {
            int mark = Marks.IndexOf(character);
            int letter = Letters.IndexOf(character);
            if (mark < 0 && letter < 0)
            {
                return null;
            }

            places.Add([mark >= 0 ? Symbol.OfMark(mark) : Symbol.OfLetter(letter)]);
        }

        return places.Count > 0 ? [.. places] : null;
    }

    /// <summary>The codes of a phone, or the one code of a vowel with a stress digit.</summary>
    private byte[]? FindPhone(string name, Phonology phonology)
    {
        if (phonology.Phones.TryFind(name, out byte phone) && phone != PhoneSet.Pause)
        {
            return [.. Sounds.Where(code => phonology.Decode(code).Phone == phone)];
        }

        if (name is not [_, .., >= '0' and <= '2'] || Find(name[..^1]) is not [byte[] codes])
        {
            return null;
        }

        byte[] stressed = WithStress(codes, name[^1]);
        return stressed.Length == 1 ? stressed : null;
    }

    private PhoneFeatures FeaturesOf(byte sound) =>
        Phonology is null ? LetterFeatures.GetValueOrDefault(Letters[sound - 1]) : Phonology.PhoneOf(sound).Features;

    /// <summary>Whether a symbol is the same vowel as another, with a later <see cref="Stress"/>.</summary>
    private bool IsLaterStressOf(byte vowel, byte symbol) =>
        StressOf(symbol) > StressOf(vowel) && Phonology!.Decode(symbol).Phone == Phonology.Decode(vowel).Phone;
}
