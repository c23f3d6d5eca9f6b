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
    /// <summary>From another name of a phone to its code.</summary>
    public const int AliasGroup = 1;

    /// <summary>The runs of consonants that may start a syllable, with a character for each phone's id.</summary>
    public const int OnsetGroup = 2;
    public const int MaxOnset = 4;
    public const int MaxNameLength = 16;

    private readonly StringTable _table;

    // By code.
    private readonly Segment[] _segments;

    // By phone.
    private readonly byte[] _firstCodes;
    private readonly bool[] _isVowel;

    public Phonology(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        Phones = ReadPhones(reader);
        _table = new StringTable(reader.Next());
        _firstCodes = new byte[Phones.Count];
        _isVowel = new bool[Phones.Count];
        List<Segment> segments = [new Segment(PhoneSet.Pause)];
        for (int id = 1; id < Phones.Count; id++)
        {
            _firstCodes[id] = (byte)segments.Count;
            _isVowel[id] = Phones[id].Is(PhoneFeatures.Vowel);
            for (int stress = 0; stress < CodeCountOf(Phones[id]); stress++)
            {
                segments.Add(new Segment((byte)id, (Stress)stress));
            }
        }

        _segments = [.. segments];
    }

    public PhoneSet Phones { get; }

    public int CodeCount => _segments.Length;

    /// <summary>A vowel has a code for each <see cref="Stress"/>.</summary>
    public static int CodeCountOf(Phone phone) => phone.Is(PhoneFeatures.Vowel) ? 3 : 1;

    public Segment Decode(byte code) => _segments[code];

    public Phone PhoneOf(byte code) => Phones[_segments[code].Phone];

    public byte Encode(Segment segment) => (byte)(_firstCodes[segment.Phone] + (int)segment.Stress);

    public bool IsVowel(byte code) => _isVowel[_segments[code].Phone];

    public byte WithStress(byte vowel, Stress stress) => Encode(Decode(vowel) with { Stress = stress });

    /// <summary>Reads a name or alias, as written or else in lower case; a vowel may end in a stress digit.</summary>
    public bool TryParse(ReadOnlySpan<char> label, out Segment segment)
    {
        Span<char> lower = stackalloc char[MaxNameLength + 1];
        if (label.Length > lower.Length)
        {
            segment = default;
            return false;
        }

        if (TryParseExact(label, out segment))
        {
            return true;
        }

        int length = label.ToLowerInvariant(lower);
        return TryParseExact(lower[..length], out segment);
    }

    /// <summary>As <see cref="TryParse"/>, but the pause is refused, since no pronunciation holds one.</summary>
    public bool TryParseCode(ReadOnlySpan<char> label, out byte code)
    {
        bool isSpeech = TryParse(label, out Segment segment) && segment.Phone != PhoneSet.Pause;
        code = isSpeech ? Encode(segment) : default;
        return isSpeech;
    }

    /// <summary>The codes of a pronunciation; <paramref name="error"/> places a complaint in its file.</summary>
    public byte[] ParseCodes(string[] labels, Func<string, InputException> error) =>
        Array.ConvertAll(labels, label =>
            TryParseCode(label, out byte code)
                ? code
                : throw error($"'{label}' is not a phone of this language, which has: {Phones}")
        );

    /// <summary>Makes a syllable of each vowel, with the longest onset that the language allows.</summary>
    public void AddSyllables(Utterance utterance, ReadOnlySpan<Segment> word)
    {
        int start = 0;
        int nucleus = -1;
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

    private static PhoneSet ReadPhones(ImageReader reader)
    {
        string[] names = reader.NextString().Split(' ');
        string[] ipa = reader.NextString().Split(' ');
        PhoneFeatures[] features = reader.NextArray<PhoneFeatures>().Span.ToArray();
        ImageReader.Require(
            names.Length == ipa.Length && names.Length == features.Length && names.Length < PhoneSet.MaxCount
        );
        try
        {
            return new PhoneSet(names.Select((name, index) => new Phone(name, ipa[index], features[index])));
        }
        catch (ArgumentException repeated)
        {
            throw new InvalidDataException("the language data names a phone twice", repeated);
        }
    }

    /// <summary>How many of the last consonants can start a syllable together.</summary>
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
        if (Phones.TryFind(name, out byte id))
        {
            segment = new Segment(id);
            return true;
        }

        if (_table.Find(name, AliasGroup) is [byte code])
        {
            segment = _segments[code];
            return true;
        }

        segment = default;
        return false;
    }
}
