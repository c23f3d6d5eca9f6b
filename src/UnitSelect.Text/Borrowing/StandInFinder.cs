using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Borrowing;

/// <summary>
/// Finds the phones of a voice that sound most like a phone of another language: one, or several in turn.
/// </summary>
/// <param name="voice">Its phone set.</param>
/// <param name="usable">The phones that it has recorded.</param>
internal sealed class StandInFinder(PhoneSet voice, byte[] usable)
{
    // What each phone of a stand-in adds to its distance, so that one phone is preferred to two.
    private const float CostPerPhone = 1.45f;
    private const int MaxSoundsPerPhone = 2;

    // How much longer than usual a phone is said to make up for quantity, or to share the time of one with others.
    private const float LongConsonant = 1.7f;
    private const float LongVowel = 1.4f;
    private const float ShortVowel = 0.8f;
    private const float PartOfDiphthong = 0.75f;

    public StandIn Find(Phone wanted, PhoneSet language)
    {
        IpaSound[] sounds = SoundsToImitate(wanted, language);
        bool isOnChart = sounds.Length > 0 && Array.TrueForAll(sounds, sound => sound.IsOnChart);
        bool voiceHasIpa = Array.Exists(usable, id => voice[id].Ipa.Length > 0);
        if (!isOnChart || !voiceHasIpa)
        {
            return new StandIn([NearestPhone.ByFeatures(wanted, voice, usable)!.Value], Stretch: 1);
        }

        byte[] phones = CheapestPhones(sounds);
        return new StandIn(phones, Stretch(sounds, phones, language));
    }

    // A nasal vowel keeps its nasality as an n. Where aspiration tells two plosives apart, the plain one sounds like a
    // voiced one.
    private static IpaSound[] SoundsToImitate(Phone phone, PhoneSet language)
    {
        IpaSound[] sounds = IpaChart.Split(phone.Ipa);

        // Where aspiration tells two plosives apart, the plain one sounds like a voiced one.
        if (phone.Is(PhoneFeatures.Plosive) && HasAspiratedTwin(phone, language))
        {
            sounds = Array.ConvertAll(sounds, sound => sound with { Features = sound.Features | PhoneFeatures.Voiced });
        }

        // A nasal vowel keeps its nasality as an n.
        bool hasNasalVowel = Array.Exists(sounds, sound => sound.IsVowel && sound.Is(PhoneFeatures.Nasal));
        return hasNasalVowel ? [.. sounds, .. IpaChart.Split("n")] : sounds;
    }

    private static bool HasAspiratedTwin(Phone phone, PhoneSet language) =>
        language.Speech.Any(other => other.Ipa == phone.Ipa + "ʰ" && !other.Is(PhoneFeatures.Allophone));

    private static bool IsWrittenLong(Phone phone) => phone.Ipa.Contains('ː');

    /// <summary>Whether length tells some of the phones apart.</summary>
    private static bool HasQuantity(PhoneSet phones) => phones.Speech.Any(IsWrittenLong);

    /// <summary>Shares the sounds out among phones, by dynamic programming.</summary>
    private byte[] CheapestPhones(IpaSound[] sounds)
    {
        // Element n is the cheapest way to say the first n sounds.
        var cheapest = new Imitation[sounds.Length + 1];
        cheapest[0] = new Imitation([], Cost: 0);
        for (int end = 1; end <= sounds.Length; end++)
        {
            cheapest[end] = new Imitation([], float.MaxValue);
            for (int start = Math.Max(0, end - MaxSoundsPerPhone); start < end; start++)
            {
                if (Extend(cheapest[start], sounds[start..end]) is { } rival && rival.Cost < cheapest[end].Cost)
                {
                    cheapest[end] = rival;
                }
            }
        }

        return cheapest[^1].Phones;
    }

    /// <summary>Adds the one phone that best says the next sounds.</summary>
    private Imitation? Extend(Imitation before, IpaSound[] next)
    {
        float TotalCost(byte id) => before.Cost + CostPerPhone + PhoneDistance.OfStandIn(next, voice[id]);
        return NearestPhone.Among(usable, TotalCost) is { } nearest
            ? new Imitation([.. before.Phones, nearest.Phone], nearest.Distance)
            : null;
    }

    private float Stretch(IpaSound[] sounds, byte[] phones, PhoneSet language)
    {
        bool isLong = Array.Exists(sounds, sound => sound.Is(PhoneFeatures.Long));
        if (phones.Length > 1)
        {
            return isLong ? 1 : PartOfDiphthong;
        }

        Phone offered = voice[phones[0]];
        if (HasQuantity(voice) && IsWrittenLong(offered) == isLong)
        {
            return 1;
        }

        if (isLong)
        {
            return sounds[0].IsVowel ? LongVowel : LongConsonant;
        }

        bool isTooLong = sounds is [{ IsVowel: true }] && offered.Is(PhoneFeatures.Long) && HasQuantity(language);
        return isTooLong ? ShortVowel : 1;
    }

    private sealed record Imitation(byte[] Phones, float Cost);
}
