using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Borrowing;

/// <summary>
/// Finds the phones of a voice that sound most like a phone of another language: one, or several in turn.
/// </summary>
/// <param name="voice">Its phone set.</param>
/// <param name="usable">The phones that it has recorded.</param>
internal sealed class StandInFinder(PhoneSet voice, byte[] usable)
{
    // On the scale of IpaSound.DistanceTo.
    private const float ExtraPhoneCost = 1.45f;
    private const float OtherLengthCost = 0.5f;
    private const float ReducedCost = 2;
    private const float OtherGlideCost = 3;

    // How much longer than usual a phone is said to make up for quantity, or to share the time of one with others.
    private const float LongConsonant = 1.7f;
    private const float LongVowel = 1.4f;
    private const float ShortVowel = 0.8f;
    private const float PartOfDiphthong = 0.75f;

    public StandIn Find(Phone wanted, PhoneSet language)
    {
        IpaSound[] sounds = Sounds(wanted, language);
        if (
            Array.Exists(sounds, sound => sound.Features == PhoneFeatures.None)
            || sounds.Length == 0
            || Array.TrueForAll(usable, id => voice[id].Ipa.Length == 0)
        )
        {
            return new StandIn(
                [usable.MinBy(id => (voice[id].Name != wanted.Name, voice[id].Features.DistanceTo(wanted.Features)))],
                1
            );
        }

        // The cheapest way to say the first n sounds.
        (float Cost, byte[] Phones)[] best = [(0, []), .. sounds.Select(_ => (float.MaxValue, Array.Empty<byte>()))];
        for (int end = 1; end <= sounds.Length; end++)
        {
            for (int start = Math.Max(0, end - 2); start < end; start++)
            {
                foreach (byte id in usable)
                {
                    float cost = best[start].Cost + ExtraPhoneCost + Mismatch(sounds[start..end], voice[id]);
                    best[end] = cost < best[end].Cost ? (cost, [.. best[start].Phones, id]) : best[end];
                }
            }
        }

        byte[] phones = best[^1].Phones;
        return new StandIn(phones, Stretch(sounds, phones, language));
    }

    // A nasal vowel keeps its nasality as an n. Where aspiration tells two plosives apart, the plain one sounds like a
    // voiced one.
    private static IpaSound[] Sounds(Phone phone, PhoneSet language)
    {
        bool isLenis =
            phone.Is(PhoneFeatures.Plosive)
            && Enumerable
                .Range(1, language.Count - 1)
                .Any(id => language[id].Ipa == phone.Ipa + "ʰ" && !language[id].Is(PhoneFeatures.Allophone));
        IpaSound[] sounds =
        [
            .. IpaChart
                .Split(phone.Ipa)
                .Select(sound => isLenis ? sound with { Features = sound.Features | PhoneFeatures.Voiced } : sound),
        ];
        return Array.Exists(sounds, sound => sound.IsVowel && sound.Is(PhoneFeatures.Nasal))
            ? [.. sounds, .. IpaChart.Split("n")]
            : sounds;
    }

    private static float Mismatch(IpaSound[] wanted, Phone phone)
    {
        IpaSound[] offered = IpaChart.Split(phone.Ipa);
        float reduction = phone.Is(PhoneFeatures.Reduced) && !wanted[0].Is(PhoneFeatures.Reduced) ? ReducedCost : 0;
        return reduction
            + (wanted, offered) switch
            {
                ([var a], [var x]) => a.DistanceTo(x)
                    + (a.IsVowel && a.Is(PhoneFeatures.Long) != phone.Is(PhoneFeatures.Long) ? OtherLengthCost : 0),

                // What counts in a diphthong is where it starts and which way it moves.
                ([{ IsVowel: true } a, var b], [var x, var y]) => (1.05f * a.DistanceTo(x))
                    + (0.9f * b.DistanceTo(y))
                    + (b.Height < a.Height == y.Height < x.Height ? 0 : OtherGlideCost),
                ([var a, var b], [var x, var y]) => a.DistanceTo(x) + b.DistanceTo(y),

                // A narrow diphthong passes for a long vowel: the e of English "say".
                ([{ IsVowel: true } a], [var x, var y]) => a.DistanceTo(x)
                    + (0.4f * a.DistanceTo(y))
                    + (a.Is(PhoneFeatures.Long) ? 0 : 3 * OtherLengthCost),
                _ => float.MaxValue / 4,
            };
    }

    private float Stretch(IpaSound[] sounds, byte[] phones, PhoneSet language)
    {
        bool isLong = Array.Exists(sounds, sound => sound.Is(PhoneFeatures.Long));
        bool HasQuantity(PhoneSet set) => Enumerable.Range(1, set.Count - 1).Any(id => set[id].Ipa.Contains('ː'));
        return phones.Length > 1 ? (isLong ? 1 : PartOfDiphthong)
            : HasQuantity(voice) && voice[phones[0]].Ipa.Contains('ː') == isLong ? 1
            : isLong ? (sounds[0].IsVowel ? LongVowel : LongConsonant)
            : sounds is [{ IsVowel: true }] && voice[phones[0]].Is(PhoneFeatures.Long) && HasQuantity(language)
                ? ShortVowel
            : 1;
    }
}
