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
);

/// <summary>Looks up the names in a list of phones, joins its pauses, and holds it to its limits. Immutable.</summary>
/// <param name="pack">Null for a voice without a language.</param>
/// <param name="phones">Those of the pack, or else of the voice.</param>
/// <param name="owner">What messages call their owner.</param>
internal sealed class PhoneResolver(LanguagePack? pack, PhoneSet phones, string owner)
{
    private const int ShortestMilliseconds = 1;
    private const int LongestPhoneSeconds = 10;
    private const int LongestSilenceSeconds = 300;
    private const int LongestHours = 2;

    /// <summary>Anything too short to play gives its time to what follows.</summary>
    /// <exception cref="InputException">A phone is unknown, or a limit is passed.</exception>
    public List<TimedSegment> Resolve(PhoneList list)
    {
        List<TimedSegment> speech = [];
        (double time, bool isInClosure, WordNote? word) = (0, false, null);
        foreach ((int index, ListedPhone phone) in list.Phones.Index())
        {
            InputException Error(string cause) => InputException.At(list.Name, phone.Line, cause);
            (Segment segment, bool hasDigit) = Find(phone.Name)
                ?? throw Error($"'{phone.Name}' is not a phone of {owner}, which has: {phones}");
            bool isPause = segment.Phone == PhoneSet.Pause;

            // TIMIT labels a plosive's closure and its release apart.
            bool isRelease = isInClosure && speech[^1].Segment.Phone == segment.Phone;
            double start =
                isRelease ? speech[^1].Start
                : !isPause ? time
                : speech.Count > 0 ? speech[^1].End
                : 0;
            string? fault =
                index >= PhoneList.MaxPhones ? throw PhoneList.TooManyPhones(list.Name, phone.Line)
                : isPause && phone.End - start > 1000 * LongestSilenceSeconds
                    ? $"a silence is limited to {LongestSilenceSeconds} seconds"
                : !isPause && phone.End - start > 1000 * LongestPhoneSeconds
                    ? $"a phone is limited to {LongestPhoneSeconds} seconds"
                : phone.End > LongestHours * TimeSpan.MillisecondsPerHour
                    ? $"a file is limited to {LongestHours} hours of audio; divide it"
                : null;
            word = fault is null ? phone.Word ?? word : throw Error(fault);
            if (Math.Round(phone.End - time, 6) < ShortestMilliseconds)
            {
                continue;
            }

            if (isRelease)
            {
                speech[^1] = speech[^1] with { End = phone.End };
            }
            else if (!isPause)
            {
                segment =
                    phone.Stress is { } stress && pack is not null && phones[segment.Phone].Is(PhoneFeatures.Vowel)
                        ? segment with
                        {
                            Stress = stress,
                        }
                        : segment;
                speech.Add(new TimedSegment(segment, hasDigit || phone.Stress is not null, word, time, phone.End));
                word = null;
            }
            else if (speech.Count > 0)
            {
                speech[^1] = speech[^1] with { Pause = phone.End - start };
            }

            (time, isInClosure) = (
                phone.End,
                !isPause && pack is not null && phone.Name.EndsWith("cl", StringComparison.OrdinalIgnoreCase)
            );
        }

        return speech;
    }

    // A voice without a language has learned nothing of stress, so it passes over the digit.
    private (Segment Segment, bool HasDigit)? Find(string name) =>
        name == PhoneList.Silence ? (new Segment(PhoneSet.Pause), false)
        : phones.TryFind(name, out byte id) ? (new Segment(id), false)
        : pack is not null && pack.TryParsePhone(name, out Segment segment) ? (segment, name is [.., >= '0' and <= '2'])
        : BarePhonology.IsPause(name) ? (new Segment(PhoneSet.Pause), false)
        : pack is null && name is [.. string bare, >= '0' and <= '2'] && phones.TryFind(bare, out id)
            ? (new Segment(id), false)
        : null;
}
