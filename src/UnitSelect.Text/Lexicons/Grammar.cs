using UnitSelect.Text.Homographs;
using UnitSelect.Text.Storage;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Lexicons;

/// <summary>What a homograph's reading may ask of its place. The values are stored in packs.</summary>
internal enum Cue : ushort
{
    After,
    Before,

    /// <summary>One of the three words before.</summary>
    SoonAfter,

    /// <summary>Any word of the sentence.</summary>
    With,
    First,
    Last,
    BeforeVowel,
    Capital,

    /// <summary>The word has this sense, as far as the model can tell.</summary>
    As,
}

/// <summary>
/// The classes of function words, and the readings of homographs with the contexts that choose them. Immutable.
/// </summary>
internal sealed class Grammar(ReadOnlyMemory<byte> image)
{
    /// <summary>From a function word to its <see cref="WordClass"/>.</summary>
    public const int ClassGroup = 0;

    /// <summary>
    /// From a word to its readings: a count of cues, each cue with its word set or sense, a count of codes, the codes.
    /// </summary>
    public const int ReadingGroup = 1;

    /// <summary>Words that a phrase does not start with unless punctuation says so.</summary>
    public const int ClingingGroup = 2;

    /// <summary>From here on, each group is a set of words that some cue names.</summary>
    public const int FirstSetGroup = 3;

    /// <summary>From a word to the senses that its readings name.</summary>
    public const int SenseGroup = StringTable.MaxGroup;

    // How many words back Cue.SoonAfter looks.
    private const int SoonAfterReach = 3;

    // A stored cue is its kind and the group of its words, or its sense.
    private const int CueLength = 2;

    private readonly StringTable _table = new(image);
    private readonly HomographModel? _model = ModelIn(image);

    public WordClass ClassOf(ReadOnlySpan<char> word) =>
        _table.Find(word, ClassGroup) is [byte found] ? (WordClass)found : WordClass.Content;

    public bool Clings(ReadOnlySpan<char> word) => _table.Contains(word, ClingingGroup);

    public bool HasReadings(ReadOnlySpan<char> word) => _table.Contains(word, ReadingGroup);

    public ReadOnlySpan<ushort> Senses(ReadOnlySpan<char> word) => _table.Find<ushort>(word, SenseGroup);

    /// <summary>Adds the first reading of a word whose cues all hold, if there is one.</summary>
    /// <param name="words">Of which the first <paramref name="count"/> are the sentence.</param>
    /// <param name="count">Words in the sentence.</param>
    /// <param name="index">The word to read.</param>
    /// <param name="beforeVowel">Whether the next word starts with a vowel sound.</param>
    /// <param name="codes">Gets the reading.</param>
    public bool TryAddReading(WordQueue words, int count, int index, bool beforeVowel, List<byte> codes)
    {
        ReadOnlySpan<ushort> rest = _table.Find<ushort>(words.Spelling(index), ReadingGroup);
        if (rest.IsEmpty)
        {
            return false;
        }

        var place = new Place(words, count, index, beforeVowel, ChooseSense(words, count, index));
        while (!rest.IsEmpty)
        {
            ReadOnlySpan<ushort> reading = TakeReading(ref rest, out ReadOnlySpan<ushort> cues);
            if (AllHold(cues, place))
            {
                foreach (ushort code in reading)
                {
                    codes.Add((byte)code);
                }

                return true;
            }
        }

        return false;
    }

    public List<byte[]> Readings(string word)
    {
        List<byte[]> readings = [];
        ReadOnlySpan<ushort> rest = _table.Find<ushort>(word, ReadingGroup);
        while (!rest.IsEmpty)
        {
            ushort[] codes = TakeReading(ref rest, out _).ToArray();
            readings.Add(Array.ConvertAll(codes, code => (byte)code));
        }

        return readings;
    }

    /// <summary>A model may follow the two arrays of the table.</summary>
    private static HomographModel? ModelIn(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        reader.Next();
        reader.Next();
        return reader.Position < image.Length ? new HomographModel(reader.Next()) : null;
    }

    /// <summary>Moves past one reading, and returns its codes.</summary>
    private static ReadOnlySpan<ushort> TakeReading(scoped ref ReadOnlySpan<ushort> rest, out ReadOnlySpan<ushort> cues)
    {
        cues = rest.Slice(1, CueLength * rest[0]);
        rest = rest[(1 + cues.Length)..];
        ReadOnlySpan<ushort> codes = rest.Slice(1, rest[0]);
        rest = rest[(1 + codes.Length)..];
        return codes;
    }

    /// <summary>Null if the word has no senses. Without a model it has its first.</summary>
    private ushort? ChooseSense(WordQueue words, int count, int index)
    {
        ReadOnlySpan<ushort> senses = Senses(words.Spelling(index));
        if (senses.IsEmpty)
        {
            return null;
        }

        return _model?.Choose(senses, words, count, index) ?? senses[0];
    }

    private bool AllHold(ReadOnlySpan<ushort> cues, in Place place)
    {
        for (int at = 0; at < cues.Length; at += CueLength)
        {
            if (!Holds((Cue)cues[at], cues[at + 1], place))
            {
                return false;
            }
        }

        return true;
    }

    private bool Holds(Cue cue, int set, in Place place)
    {
        (WordQueue words, int count, int index, bool beforeVowel, ushort? sense) = place;
        bool isFirst = index == 0 || words[index - 1].Punctuation != Punctuation.None;
        bool isLast = index == count - 1 || words[index].Punctuation != Punctuation.None;
        return cue switch
        {
            Cue.After => !isFirst && AnyIn(set, words, index - 1, index),
            Cue.Before => !isLast && AnyIn(set, words, index + 1, index + 2),
            Cue.SoonAfter => !isFirst && AnyIn(set, words, Math.Max(0, index - SoonAfterReach), index),
            Cue.With => AnyIn(set, words, 0, count),
            Cue.First => isFirst,
            Cue.Last => isLast,
            Cue.BeforeVowel => !isLast && beforeVowel,
            Cue.As => sense == set,
            Cue.Capital or _ => index > 0 && words[index].Form == WordForm.Capitalized,
        };
    }

    private bool AnyIn(int set, WordQueue words, int start, int end)
    {
        for (int index = start; index < end; index++)
        {
            if (_table.Contains(words.Spelling(index), set))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Where a homograph stands. The parts are those of <see cref="TryAddReading"/>, and its sense.</summary>
    private readonly record struct Place(WordQueue Words, int Count, int Index, bool BeforeVowel, ushort? Sense);
}
