using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody.Tilt;

namespace UnitSelect.Tests.Text.Tilt;

/// <summary>With an inherent length of 200 and a minimum of 100, a factor f gives 100 + 100 f.</summary>
public sealed class KlattRuleTests
{
    private static readonly KlattContext Vowel = new()
    {
        Phone = PhoneFeatures.Vowel,
        Stress = 1,
        InFirstSyllable = true,
        InLastSyllable = true,
        InPhraseFinalSyllable = true,
    };
    private static readonly KlattContext Onset = Vowel with
    {
        Phone = PhoneFeatures.Plosive,
        FromNucleus = -1,
        StartsWord = true,
    };
    private static readonly KlattContext Coda = Onset with { FromNucleus = 1, StartsWord = false };

    [Fact]
    public void WhereNoRuleAppliesAPhoneHasItsInherentLength() => Check((200, Vowel), (200, Onset));

    [Fact]
    public void Rule2LengthensTheRhymeThatEndsAClause() =>
        Check(
            (240, Vowel with { InClauseFinalSyllable = true }),
            (219, Coda with { InClauseFinalSyllable = true }),
            (200, Onset with { InClauseFinalSyllable = true })
        );

    [Fact]
    public void Rule3ShortensVowelsInsideAPhraseAndLengthensItsLastSonorants() =>
        Check(
            (160, Vowel with { InPhraseFinalSyllable = false }),
            (219, Coda with { Phone = PhoneFeatures.Nasal }),
            (185, Coda with { Phone = PhoneFeatures.Nasal, InPhraseFinalSyllable = false })
        );

    [Fact]
    public void Rules4And5ShortenTheVowelsOfLongerWords() =>
        Check((180, Vowel with { InFirstSyllable = false }), (168, Vowel with { InLastSyllable = false }));

    [Fact]
    public void Rule6ShortensConsonantsInsideAWord() => Check((185, Coda), (185, Onset with { StartsWord = false }));

    [Fact]
    public void Rule7ShortensAllButFullStressAndHalvesTheMinimumOfNone() =>
        Check(
            (200, Vowel with { Stress = 0.51f }),
            (170, Vowel with { Stress = 0.5f }),
            (155, Vowel with { Stress = 0 }),
            (101, Vowel with { Stress = 0, InFirstSyllable = false, InLastSyllable = false }),
            (65, Onset with { Stress = 0, Phone = PhoneFeatures.Glide }),
            (155, Onset with { Stress = 0 })
        );

    [Fact]
    public void Rule8LengthensAnAccentedVowelByItsStress() =>
        Check(
            (250, Vowel with { IsAccented = true }),
            (230, Vowel with { IsAccented = true, Stress = 0.6f }),
            (200, Onset with { IsAccented = true })
        );

    [Fact]
    public void Rule9FollowsTheConsonantAfterTheVowel() =>
        Check(
            (220, Vowel with { Closer = PhoneFeatures.None }),
            (260, Vowel with { Closer = PhoneFeatures.Fricative | PhoneFeatures.Voiced }),
            (200, Vowel with { Closer = PhoneFeatures.Fricative }),
            (220, Vowel with { Closer = PhoneFeatures.Plosive | PhoneFeatures.Voiced }),
            (185, Vowel with { Closer = PhoneFeatures.Nasal | PhoneFeatures.Voiced }),
            (170, Vowel with { Closer = PhoneFeatures.Plosive }),
            (
                170.8f,
                Vowel with
                {
                    Closer = PhoneFeatures.Fricative | PhoneFeatures.Voiced,
                    InPhraseFinalSyllable = false,
                }
            )
        );

    [Fact]
    public void Rule10ShortensClusters() =>
        Check(
            (220, Vowel with { Next = PhoneFeatures.Vowel }),
            (170, Vowel with { Previous = PhoneFeatures.Vowel, Next = PhoneFeatures.Nasal }),
            (170, Onset with { Previous = PhoneFeatures.Nasal, Next = PhoneFeatures.Vowel }),
            (170, Onset with { Next = PhoneFeatures.Rhotic }),
            (150, Onset with { Previous = PhoneFeatures.Nasal, Next = PhoneFeatures.Rhotic })
        );

    [Fact]
    public void TheRulesCombineOverASentence()
    {
        // b:  1                                    ae: 0.6 * 0.85 * 0.8 * 1.5 * (0.7 + 0.3 * 0.7)    n: 0.85 * (0.7 +
        // 0.3 * 0.7) * 0.7 t:  0.85 * 0.7 * 0.7, from half          ax: 1.4 * 0.8 * 0.7 * 0.85, from half
        // m: 1.4 * 1.4 * 0.85 * 0.7, from half
        TiltSentence sentence = EvenSpeaker.Sentence("{Transcription:b{n[31]|t@m} bantam");
        KlattContext[] phones = KlattContexts.Of(sentence, new SyllableAccents(sentence, EvenSpeaker.Data));
        Check([.. ((float[])[200, 155.69f, 154.15f, 112.48f, 149.96f, 224.93f]).Zip(phones)]);
    }

    private static void Check(params (float Expected, KlattContext Phone)[] cases) =>
        Assert.All(cases, each => Assert.Equal(each.Expected, KlattRules.Length(each.Phone, 200, 100), 0.02));
}
