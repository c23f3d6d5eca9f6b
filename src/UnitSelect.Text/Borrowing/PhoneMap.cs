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
        (_language, _voice) = (language, voice);
        var finder = new StandInFinder(
            voice,
            [.. Enumerable.Range(1, voice.Count - 1).Where(isRecorded).Select(id => (byte)id)]
        );
        _standIns =
        [
            new StandIn([], 1),
            .. Enumerable.Range(1, language.Count - 1).Select(id => finder.Find(language[id], language)),
        ];
        foreach (SourceLine line in table is null ? [] : SourceLine.Parse(TextFile.Read(table), table))
        {
            Replace(line);
        }
    }

    public StandIn StandInFor(byte phone) => _standIns[phone];

    /// <summary>The whole map, as a table to edit.</summary>
    public string ToTable() =>
        "# A phone of the language = the voice's phones, and *N to say them N times as long.\n"
        + string.Concat(
            Enumerable
                .Range(1, _language.Count - 1)
                .Where(id => !_language[id].Is(PhoneFeatures.Allophone))
                .Select(id =>
                {
                    StandIn standIn = _standIns[id];
                    string stretch =
                        standIn.Stretch == 1 ? "" : string.Create(CultureInfo.InvariantCulture, $" *{standIn.Stretch}");
                    return $"{$"{_language[id].Name, -5} = {string.Join(' ', standIn.Phones.Select(phone => _voice[phone].Name))}{stretch}", -28} ; {_language[id].Ipa}\n";
                })
        );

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
                    segments.Clear();
                    foreach (byte phone in utterance.Phones.Slice(syllable.FirstPhone, syllable.PhoneCount))
                    {
                        foreach (byte id in _standIns[phone].Phones)
                        {
                            segments.Add(new Segment(id));
                            stretches.Add(_standIns[phone].Stretch);
                        }
                    }

                    int nucleus = Math.Max(
                        0,
                        segments.FindIndex(segment => _voice[segment.Phone].Is(PhoneFeatures.Vowel))
                    );
                    segments[nucleus] = segments[nucleus] with { Stress = syllable.Stress };
                    mapped.AddSyllable(CollectionsMarshal.AsSpan(segments), nucleus);
                }

                mapped.EndWord(utterance.Spelling(index), word.Class, word.Punctuation, word.Source);
            }

            mapped.EndPhrase();
        }

        mapped.Delivery = new Delivery(mapped);
        stretches.ConvertAll(stretch => PhoneStyle.Plain with { Stretch = stretch }).CopyTo(mapped.Delivery.Phones);
        return mapped;
    }

    private void Replace(SourceLine line)
    {
        string[] fields = [.. line.Fields.TakeWhile(field => field[0] != ';')];
        float stretch = 1;
        if (fields is [.., ['*', .. string factor]])
        {
            fields =
                float.TryParse(
                    factor.Replace(',', '.'),
                    NumberStyles.AllowDecimalPoint,
                    CultureInfo.InvariantCulture,
                    out stretch
                ) && stretch is >= 1 / MaxStretch and <= MaxStretch
                    ? fields[..^1]
                    : throw line.Error(
                        $"'*{factor}' must be a factor from 1/{MaxStretch} to {MaxStretch}, such as *1.5"
                    );
        }

        if (fields is not [string name, "=", .. { Length: > 0 and <= MaxPhones } names])
        {
            throw line.Error($"expected a phone of the language, ' = ', and from 1 to {MaxPhones} phones of the voice");
        }

        byte Find(PhoneSet phones, string phone, string owner) =>
            phones.TryFind(phone, out byte id) && id != PhoneSet.Pause
                ? id
                : throw line.Error($"'{phone}' is not a phone of the {owner}, which has: {phones}");
        _standIns[Find(_language, name, "language")] = new StandIn(
            Array.ConvertAll(names, phone => Find(_voice, phone, "voice")),
            stretch
        );
    }
}
