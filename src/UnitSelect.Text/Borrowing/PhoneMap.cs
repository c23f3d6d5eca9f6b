using System.Globalization;
using System.Runtime.InteropServices;
using UnitSelect.Files;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Borrowing;

/// <summary>
/// The phones of a voice that say one phone of another language, and how much longer than usual they are said.
/// </summary>
internal sealed record StandIn(byte[] Phones, float Stretch);

/// <summary>
/// Lets a voice speak another language: a <see cref="StandIn"/> for each phone of that language. Immutable.
/// </summary>
internal sealed class PhoneMap
{
    private const int MaxPhones = 4;
    private const float MaxStretch = 3;
    private const string Heading =
        "# A phone of the language = the voice's phones, and *N to say them N times as long.\n";

    private readonly PhoneSet _language;
    private readonly PhoneSet _voice;
    private readonly StandIn[] _standIns;

    /// <param name="language">The phones to be said.</param>
    /// <param name="voice">The phones to say them with.</param>
    /// <param name="isRecorded">Whether the voice can say one.</param>
    /// <param name="table">The path of lines that replace the automatic choice, or null.</param>
    /// <exception cref="InputException">The table is missing or malformed.</exception>
    public PhoneMap(PhoneSet language, PhoneSet voice, Func<int, bool> isRecorded, string? table = null)
    {
        _language = language;
        _voice = voice;
        var finder = new StandInFinder(voice, [.. voice.SpeechIds.Where(id => isRecorded(id))]);
        var forPause = new StandIn([], Stretch: 1);
        _standIns = [forPause, .. language.Speech.Select(phone => finder.Find(phone, language))];
        if (table is not null)
        {
            SourceLine.Parse(TextFile.Read(table), table).ForEach(Replace);
        }
    }

    public StandIn StandInFor(byte phone) => _standIns[phone];

    /// <summary>The whole map, as a table to edit.</summary>
    public string ToTable()
    {
        IEnumerable<byte> listed = _language.SpeechIds.Where(id => !_language[id].Is(PhoneFeatures.Allophone));
        return Heading + string.Concat(listed.Select(TableLine));
    }

    /// <summary>The same words, syllables and phrases in the voice's phones.</summary>
    public Utterance Apply(Utterance utterance)
    {
        var mapped = new Utterance();
        List<float> stretches = [];
        List<Segment> segments = [];
        foreach (Phrase phrase in utterance.Phrases)
        {
            for (int index = phrase.FirstWord; index < phrase.FirstWord + phrase.WordCount; index++)
            {
                Word word = utterance.Words[index];
                foreach (Syllable syllable in utterance.SyllablesOf(index))
                {
                    ReadOnlySpan<byte> phones = utterance.Phones.Slice(syllable.FirstPhone, syllable.PhoneCount);
                    MapPhones(phones, segments, stretches);
                    AddSyllable(mapped, segments, syllable.Stress);
                }

                mapped.EndWord(utterance.Spelling(index), word.Class, word.Punctuation, word.Source);
            }

            mapped.EndPhrase();
        }

        mapped.Delivery = new Delivery(mapped);
        stretches.ConvertAll(stretch => PhoneStyle.Plain with { Stretch = stretch }).CopyTo(mapped.Delivery.Phones);
        return mapped;
    }

    private static float ReadStretch(string factor, SourceLine line)
    {
        string withPoint = factor.Replace(',', '.');
        if (
            !float.TryParse(withPoint, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out float stretch)
            || stretch is not (>= 1 / MaxStretch and <= MaxStretch)
        )
        {
            throw line.Error($"'*{factor}' must be a factor from 1/{MaxStretch} to {MaxStretch}, such as *1.5");
        }

        return stretch;
    }

    private static byte FindPhone(PhoneSet phones, string name, string owner, SourceLine line) =>
        phones.TryFind(name, out byte id) && id != PhoneSet.Pause
            ? id
            : throw line.Error($"'{name}' is not a phone of the {owner}, which has: {phones}");

    /// <summary>Replaces the segments with those of a syllable, and adds the stretch of each to the others.</summary>
    private void MapPhones(ReadOnlySpan<byte> phones, List<Segment> segments, List<float> stretches)
    {
        segments.Clear();
        foreach (byte phone in phones)
        {
            StandIn standIn = _standIns[phone];
            foreach (byte id in standIn.Phones)
            {
                segments.Add(new Segment(id));
                stretches.Add(standIn.Stretch);
            }
        }
    }

    /// <summary>The first vowel becomes the nucleus, and takes the stress.</summary>
    private void AddSyllable(Utterance mapped, List<Segment> segments, Stress stress)
    {
        int nucleus = Math.Max(0, segments.FindIndex(segment => _voice[segment.Phone].Is(PhoneFeatures.Vowel)));
        segments[nucleus] = segments[nucleus] with { Stress = stress };
        mapped.AddSyllable(CollectionsMarshal.AsSpan(segments), nucleus);
    }

    private string TableLine(byte id)
    {
        StandIn standIn = _standIns[id];
        string names = string.Join(' ', standIn.Phones.Select(phone => _voice[phone].Name));
        string stretch =
            standIn.Stretch == 1 ? "" : string.Create(CultureInfo.InvariantCulture, $" *{standIn.Stretch}");
        string mapping = $"{_language[id].Name.PadRight(5)} = {names}{stretch}";
        return $"{mapping.PadRight(28)} ; {_language[id].Ipa}\n";
    }

    /// <summary>Reads a line such as <c>k = t s *1.5 ; remark</c>.</summary>
    private void Replace(SourceLine line)
    {
        string[] fields = [.. line.Fields.TakeWhile(field => field[0] != ';')];
        float stretch = 1;
        if (fields is [.., ['*', .. string factor]])
        {
            stretch = ReadStretch(factor, line);
            fields = fields[..^1];
        }

        if (fields is not [string name, "=", .. { Length: > 0 and <= MaxPhones } names])
        {
            throw line.Error($"expected a phone of the language, ' = ', and from 1 to {MaxPhones} phones of the voice");
        }

        byte replaced = FindPhone(_language, name, "language", line);
        byte[] phones = Array.ConvertAll(names, phone => FindPhone(_voice, phone, "voice", line));
        _standIns[replaced] = new StandIn(phones, stretch);
    }
}
