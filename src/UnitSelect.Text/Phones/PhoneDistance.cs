using System.Numerics;

namespace UnitSelect.Text.Phones;

/// <summary>The measures by which <see cref="NearestPhone"/> chooses.</summary>
/// <remarks>
/// There are four, because they answer different questions, and one in place of another would choose other phones.
/// <list type="bullet">
/// <item>
/// <see cref="OfFeatures"/> replaces a phone that was not recorded, or that has no usable IPA. It alone needs no IPA.
/// </item>
/// <item>
/// <see cref="OfTranscriptions"/> turns a phone of eSpeak NG or of a word list into exactly one phone of a pack, so it
/// must compare phones with different numbers of sounds.
/// </item>
/// <item>
/// <see cref="OfPrefix"/> reads IPA that is not cut into phones. A phone of several sounds must be written out in
/// full there, or it would swallow its neighbours.
/// </item>
/// <item>
/// <see cref="OfStandIn"/> lends a voice to another language. It goes by what will be heard, so it minds reduction
/// and the direction of a glide, and leaves a consonant's length to stretching.
/// </item>
/// </list>
/// The last three add up <see cref="OfSounds"/>, and share its scale.
/// </remarks>
internal static class PhoneDistance
{
    // On the scale of features, where each one that differs counts 1.
    private const PhoneFeatures CountedTwice = PhoneFeatures.Plosive | PhoneFeatures.Fricative | PhoneFeatures.Nasal;
    private const int VowelFeatureCost = 4;

    private const PhoneFeatures MannersOfArticulation =
        PhoneFeatures.Plosive
        | PhoneFeatures.Fricative
        | PhoneFeatures.Nasal
        | PhoneFeatures.Lateral
        | PhoneFeatures.Rhotic
        | PhoneFeatures.Glide;

    // Between two sounds. A step is one row or column of the chart.
    private const float OtherLetterCost = 0.2f;
    private const float SibilanceCost = 1.5f;
    private const float VowelForConsonantCost = 20;
    private const float StepCost = 0.6f;
    private const float RhoticStepCost = 0.2f;
    private const float RoundingCost = 1.2f;
    private const float RColouringCost = 1;
    private const float MannerCost = 2.5f;
    private const float ClosureCost = 1;
    private const float VoicingCost = 1;

    // Between two phones.
    private const float DiacriticCost = 0.1f;
    private const float LengthCost = 0.5f;
    private const float ExtraSoundCost = 0.5f;
    private const float ReductionCost = 2;
    private const float GlideDirectionCost = 3;
    private const float DiphthongForShortVowelCost = 1.5f;

    // How much each part of a diphthong counts.
    private const float StartWeight = 1.05f;
    private const float EndWeight = 0.9f;
    private const float UnwantedEndWeight = 0.4f;

    // Worse than any real stand-in, but finite, so that a voice with nothing better still says something.
    private const float LastResort = float.MaxValue / 4;

    /// <summary>How many features differ. The manner of articulation counts double, and being a vowel most.</summary>
    public static int OfFeatures(PhoneFeatures wanted, PhoneFeatures offered)
    {
        PhoneFeatures differing = (wanted ^ offered) & ~PhoneFeatures.HardToCut;
        return BitOperations.PopCount((uint)differing)
            + BitOperations.PopCount((uint)(differing & CountedTwice))
            + (differing.HasFlag(PhoneFeatures.Vowel) ? VowelFeatureCost : 0);
    }

    /// <summary>
    /// The mean distance of the sounds in turn. The last sound of the shorter phone stands against the rest of the
    /// longer.
    /// </summary>
    public static float OfTranscriptions(IpaSound[] wanted, IpaSound[] offered)
    {
        if (wanted.Length == 0 || offered.Length == 0)
        {
            return float.MaxValue;
        }

        float DistanceAt(int at)
        {
            IpaSound one = wanted[Math.Min(at, wanted.Length - 1)];
            IpaSound other = offered[Math.Min(at, offered.Length - 1)];
            return OfSounds(one, other) + OfDiacritics(one, other);
        }

        float mean = Enumerable.Range(0, Math.Max(wanted.Length, offered.Length)).Average(DistanceAt);
        return (ExtraSoundCost * Math.Abs(wanted.Length - offered.Length)) + mean;
    }

    /// <summary>
    /// How well a phone stands for the start of a text, and infinite if it cannot. A phone of several sounds may differ
    /// only in its last diacritics.
    /// </summary>
    public static float OfPrefix(ReadOnlySpan<IpaSound> text, ReadOnlySpan<IpaSound> phone)
    {
        if (phone.IsEmpty || phone.Length > text.Length || !text.StartsWith(phone[..^1]))
        {
            return float.PositiveInfinity;
        }

        IpaSound wanted = text[phone.Length - 1];
        IpaSound offered = phone[^1];
        bool mayBeAnotherLetter = phone.Length == 1 && wanted.IsOnChart && offered.IsOnChart;
        if (wanted.Letter != offered.Letter && !mayBeAnotherLetter)
        {
            return float.PositiveInfinity;
        }

        return OfSounds(wanted, offered)
            + IfDifferent(wanted, offered, PhoneFeatures.Long, LengthCost)
            + OfDiacritics(wanted, offered);
    }

    /// <summary>How unlike one or two sounds of another language a phone of a voice is heard to be.</summary>
    public static float OfStandIn(IpaSound[] wanted, Phone offered)
    {
        bool addsReduction = offered.Is(PhoneFeatures.Reduced) && !wanted[0].Is(PhoneFeatures.Reduced);
        float distance = (wanted, IpaChart.Split(offered.Ipa)) switch
        {
            ([var sound], [var other]) => OfSounds(sound, other) + OfVowelLength(sound, offered),
            ([{ IsVowel: true } vowel], [var start, var end]) => OfVowelAsDiphthong(vowel, start, end),
            ([{ IsVowel: true }, _], [_, _] diphthong) => OfDiphthongs(wanted, diphthong),
            ([_, _], [var first, var second]) => OfSounds(wanted[0], first) + OfSounds(wanted[1], second),
            _ => LastResort,
        };
        return (addsReduction ? ReductionCost : 0) + distance;
    }

    /// <summary>
    /// How unlike two sounds are, length aside: 0 for the same letter, about 1 for neighbours on the chart.
    /// </summary>
    private static float OfSounds(IpaSound wanted, IpaSound offered) =>
        OfLetters(wanted, offered)
        + (wanted.IsVowel, offered.IsVowel) switch
        {
            (true, true) => OfVowels(wanted, offered),
            (false, false) => OfConsonants(wanted, offered),
            _ => VowelForConsonantCost,
        };

    private static float OfLetters(IpaSound wanted, IpaSound offered)
    {
        if (wanted.Letter == offered.Letter)
        {
            return 0;
        }

        return wanted.IsSibilant == offered.IsSibilant ? OtherLetterCost : SibilanceCost;
    }

    private static float OfVowels(IpaSound wanted, IpaSound offered) =>
        (StepCost * Math.Abs(wanted.Height - offered.Height))
        + (StepCost * Math.Abs(wanted.Place - offered.Place))
        + IfDifferent(wanted, offered, PhoneFeatures.Rounded, RoundingCost)
        + IfDifferent(wanted, offered, PhoneFeatures.Rhotic, RColouringCost);

    private static float OfConsonants(IpaSound wanted, IpaSound offered)
    {
        // An r passes for an r wherever it is made.
        float stepCost = wanted.Is(PhoneFeatures.Rhotic) ? RhoticStepCost : StepCost;
        return (stepCost * Math.Abs(wanted.Place - offered.Place))
            + IfDifferent(wanted, offered, MannersOfArticulation, MannerCost)
            + IfDifferent(wanted, offered, PhoneFeatures.Nasal | PhoneFeatures.Plosive, ClosureCost)
            + IfDifferent(wanted, offered, PhoneFeatures.Voiced, VoicingCost);
    }

    /// <summary>What counts in a diphthong is where it starts and which way it moves.</summary>
    private static float OfDiphthongs(IpaSound[] wanted, IpaSound[] offered)
    {
        static bool IsClosing(IpaSound[] diphthong) => diphthong[1].Height < diphthong[0].Height;
        return (StartWeight * OfSounds(wanted[0], offered[0]))
            + (EndWeight * OfSounds(wanted[1], offered[1]))
            + (IsClosing(wanted) == IsClosing(offered) ? 0 : GlideDirectionCost);
    }

    /// <summary>A narrow diphthong passes for a long vowel, as the one in English "say" does for a long e.</summary>
    private static float OfVowelAsDiphthong(IpaSound vowel, IpaSound start, IpaSound end) =>
        OfSounds(vowel, start)
        + (UnwantedEndWeight * OfSounds(vowel, end))
        + (vowel.Is(PhoneFeatures.Long) ? 0 : DiphthongForShortVowelCost);

    private static float OfVowelLength(IpaSound wanted, Phone offered) =>
        wanted.IsVowel && wanted.Is(PhoneFeatures.Long) != offered.Is(PhoneFeatures.Long) ? LengthCost : 0;

    private static float OfDiacritics(IpaSound wanted, IpaSound offered) =>
        wanted.Text == offered.Text ? 0 : DiacriticCost;

    private static float IfDifferent(IpaSound wanted, IpaSound offered, PhoneFeatures features, float cost) =>
        ((wanted.Features ^ offered.Features) & features) != 0 ? cost : 0;
}
