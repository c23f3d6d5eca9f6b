using UnitSelect.Text.Phones;
using UnitSelect.Text.Storage;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Syllables;

/// <summary>
/// A language's phones, their other names and its syllable onsets. Lexicons store a <see cref="Segment"/> as a
/// one-byte code: a consonant has one, a vowel one for each stress, and 0 is the pause. Immutable.
/// </summary>
internal sealed class Phonology
{
    public const int AliasGroup = 1;
    public const int OnsetGroup = 2;
    public const int MaxOnset = 4;
    public const int MaxNameLength = 16;

    private readonly StringTable _table;
    private readonly Segment[] _segments;
    private readonly byte[] _firstCodes;
    private readonly bool[] _isVowel;

    public Phonology(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        string[] names = reader.NextString().Split(' '),
            ipa = reader.NextString().Split(' ');
        ReadOnlySpan<PhoneFeatures> features = reader.NextArray<PhoneFeatures>().Span;
        _table = new StringTable(reader.Next());
        ImageReader.Require(
            names.Length == ipa.Length && names.Length == features.Length && names.Length < PhoneSet.MaxCount
        );

        var phones = new Phone[names.Length];
        List<Segment> segments = [new Segment(PhoneSet.Pause)];
        (_firstCodes, _isVowel) = (new byte[phones.Length + 1], new bool[phones.Length + 1]);
        for (int id = 1; id <= phones.Length; id++)
        {
            phones[id - 1] = new Phone(names[id - 1], ipa[id - 1], features[id - 1]);
            (_firstCodes[id], _isVowel[id]) = ((byte)segments.Count, phones[id - 1].Is(PhoneFeatures.Vowel));
            for (Stress stress = Stress.None; stress <= (_isVowel[id] ? Stress.Secondary : Stress.None); stress++)
            {
                segments.Add(new Segment((byte)id, stress));
            }
        }

        _segments = [.. segments];
        try
        {
            Phones = new PhoneSet(phones);
        }
        catch (ArgumentException repeated)
        {
            throw new InvalidDataException("the language data names a phone twice", repeated);
        }
    }

    public PhoneSet Phones { get; }

    public int CodeCount => _segments.Length;

    public Segment Decode(byte code) => _segments[code];

    public byte Encode(Segment segment) => (byte)(_firstCodes[segment.Phone] + (int)segment.Stress);

    public bool IsVowel(byte code) => _isVowel[_segments[code].Phone];

    /// <summary>Reads a name or alias, as written or else in lower case; a vowel may end in a stress digit.</summary>
    public bool TryParse(ReadOnlySpan<char> label, out Segment segment)
    {
        segment = default;
        Span<char> lower = stackalloc char[MaxNameLength + 1];
        return label.Length <= lower.Length
            && (
                TryParseExact(label, out segment) || TryParseExact(lower[..label.ToLowerInvariant(lower)], out segment)
            );
    }

    /// <summary>The codes of a pronunciation; <paramref name="error"/> places a complaint in its file.</summary>
    public byte[] ParseCodes(string[] labels, Func<string, InputException> error) =>
        Array.ConvertAll(labels, label =>
            TryParse(label, out Segment segment) && segment.Phone != PhoneSet.Pause
                ? Encode(segment)
                : throw error($"'{label}' is not a phone of this language, which has: {Phones}")
        );

    /// <summary>Makes a syllable of each vowel, with the longest onset that the language allows.</summary>
    public void AddSyllables(Utterance utterance, ReadOnlySpan<Segment> word)
    {
        (int start, int nucleus) = (0, -1);
        for (int at = 0; at < word.Length; at++)
        {
            if (!_isVowel[word[at].Phone])
            {
                continue;
            }

            if (nucleus >= 0)
            {
                int boundary = at - OnsetLength(word[(nucleus + 1)..at]);
                utterance.AddSyllable(word[start..boundary], nucleus - start);
                start = boundary;
            }

            nucleus = at;
        }

        if (!word.IsEmpty)
        {
            utterance.AddSyllable(word[start..], Math.Max(nucleus - start, 0));
        }
    }

    private int OnsetLength(ReadOnlySpan<Segment> consonants)
    {
        Span<char> key = stackalloc char[MaxOnset];
        int length = Math.Min(consonants.Length, MaxOnset);
        for (int back = 1; back <= length; back++)
        {
            key[^back] = (char)consonants[^back].Phone;
        }

        while (length > 0 && !_table.Contains(key[^length..], OnsetGroup))
        {
            length--;
        }

        return length;
    }

    private bool TryParseExact(ReadOnlySpan<char> label, out Segment segment)
    {
        if (TryFind(label, out segment))
        {
            return true;
        }

        if (label is [_, .., >= '0' and <= '2'] && TryFind(label[..^1], out segment) && _isVowel[segment.Phone])
        {
            segment = segment with { Stress = (Stress)(label[^1] - '0') };
            return true;
        }

        return false;
    }

    private bool TryFind(ReadOnlySpan<char> name, out Segment segment)
    {
        bool found = Phones.TryFind(name, out byte id);
        segment = new Segment(id);
        if (!found && _table.Find(name, AliasGroup) is [byte code])
        {
            (found, segment) = (true, _segments[code]);
        }

        return found;
    }
}
