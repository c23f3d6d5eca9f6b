using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Markup;

/// <summary>A phone of speech, with its times and the silence after it in milliseconds.</summary>
internal readonly record struct TimedSegment(
    Segment Segment,
    bool HasStressMark,
    WordNote? Word,
    double Start,
    double End,
    double Pause = 0
)
{
    public double Milliseconds => End - Start;
}

/// <summary>Looks up the names in one list of phones, joins its pauses, and holds it to its limits.</summary>
/// <param name="list">The phones as they were written.</param>
/// <param name="pack">Null for a voice without a language.</param>
/// <param name="phones">Those of the pack, or else of the voice.</param>
/// <param name="owner">What messages call their owner.</param>
internal sealed class PhoneResolver(PhoneList list, LanguagePack? pack, PhoneSet phones, string owner)
{
    private const int ShortestMilliseconds = 1;
    private const int LongestPhoneSeconds = 10;
    private const int LongestSilenceSeconds = 300;
    private const int LongestHours = 2;

    // Lengths are rounded to this many decimals, so that the error of a sum cannot make a phone too short.
    private const int LengthDecimals = 6;

    // TIMIT labels a plosive's closure and its release apart, as "tcl" and "t".
    private const string ClosureSuffix = "cl";

    private readonly List<TimedSegment> _speech = [];

    // The end of the last phone or pause that was long enough to play, in milliseconds.
    private double _time;
    private bool _isInClosure;

    // The word that the next phone of speech starts.
    private WordNote? _word;

    /// <summary>Anything too short to play gives its time to what follows. Call it once.</summary>
    /// <exception cref="InputException">A phone is unknown, or a limit is passed.</exception>
    public List<TimedSegment> Resolve()
    {
        foreach ((int index, ListedPhone phone) in list.Phones.Index())
        {
            FoundPhone found = Find(phone.Name)
                ?? throw Error(phone, $"'{phone.Name}' is not a phone of {owner}, which has: {phones}");
            if (index >= PhoneList.MaxPhones)
            {
                throw PhoneList.TooManyPhones(list.Name, phone.Line);
            }

            CheckLength(phone, found);
            _word = phone.Word ?? _word;
            if (Math.Round(phone.End - _time, LengthDecimals) >= ShortestMilliseconds)
            {
                Add(phone, found);
            }
        }

        return _speech;
    }

    private static bool EndsInStressDigit(string name) => name is [.., >= '0' and <= '2'];

    private FoundPhone? Find(string name)
    {
        if (name == PhoneList.Silence)
        {
            return new FoundPhone(new Segment(PhoneSet.Pause));
        }

        if (phones.TryFind(name, out byte id))
        {
            return new FoundPhone(new Segment(id));
        }

        if (pack is not null && pack.TryParsePhone(name, out Segment segment))
        {
            return new FoundPhone(segment, EndsInStressDigit(name));
        }

        if (BarePhonology.IsPause(name))
        {
            return new FoundPhone(new Segment(PhoneSet.Pause));
        }

        // A voice without a language has learned nothing of stress, so it passes over the digit.
        if (pack is null && EndsInStressDigit(name) && phones.TryFind(name.AsSpan(..^1), out id))
        {
            return new FoundPhone(new Segment(id));
        }

        return null;
    }

    private void CheckLength(ListedPhone phone, FoundPhone found)
    {
        double milliseconds = phone.End - StartOf(found);
        if (found.IsPause && milliseconds > LongestSilenceSeconds * TimeSpan.MillisecondsPerSecond)
        {
            throw Error(phone, $"a silence is limited to {LongestSilenceSeconds} seconds");
        }

        if (!found.IsPause && milliseconds > LongestPhoneSeconds * TimeSpan.MillisecondsPerSecond)
        {
            throw Error(phone, $"a phone is limited to {LongestPhoneSeconds} seconds");
        }

        if (phone.End > LongestHours * TimeSpan.MillisecondsPerHour)
        {
            throw Error(phone, $"a file is limited to {LongestHours} hours of audio; divide it");
        }
    }

    /// <summary>A release starts with its closure, and a pause with any pauses just before it.</summary>
    private double StartOf(FoundPhone found)
    {
        if (IsRelease(found))
        {
            return _speech[^1].Start;
        }

        if (found.IsPause)
        {
            return _speech.Count > 0 ? _speech[^1].End : 0;
        }

        return _time;
    }

    private bool IsRelease(FoundPhone found) => _isInClosure && _speech[^1].Segment.Phone == found.Segment.Phone;

    private void Add(ListedPhone phone, FoundPhone found)
    {
        if (IsRelease(found))
        {
            _speech[^1] = _speech[^1] with { End = phone.End };
        }
        else if (!found.IsPause)
        {
            AddSpeech(phone, found);
        }
        else if (_speech.Count > 0)
        {
            _speech[^1] = _speech[^1] with { Pause = phone.End - StartOf(found) };
        }

        _time = phone.End;
        _isInClosure =
            !found.IsPause
            && pack is not null
            && phone.Name.EndsWith(ClosureSuffix, StringComparison.OrdinalIgnoreCase);
    }

    private void AddSpeech(ListedPhone phone, FoundPhone found)
    {
        Segment segment = found.Segment;
        if (phone.Stress is { } stress && pack is not null && phones[segment.Phone].Is(PhoneFeatures.Vowel))
        {
            segment = segment with { Stress = stress };
        }

        bool hasStressMark = found.HasStressDigit || phone.Stress is not null;
        _speech.Add(new TimedSegment(segment, hasStressMark, _word, _time, phone.End));
        _word = null;
    }

    private InputException Error(ListedPhone phone, string cause) => InputException.At(list.Name, phone.Line, cause);

    private readonly record struct FoundPhone(Segment Segment, bool HasStressDigit = false)
    {
        public bool IsPause => Segment.Phone == PhoneSet.Pause;
    }
}
