using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>Turns the style of each word into changes of its phones.</summary>
internal static class SsmlStyler
{
    // The pitch of an accent peaks in the vowel, so the consonants around it get only this share of the rise.
    private const float ConsonantShareOfRise = 0.7f;

    private static readonly EmphasisEffect OnStressedSyllable = new(Lengthening: 0.35f, Semitones: 3, Decibels: 2.5f);
    private static readonly EmphasisEffect OnRestOfWord = new(Lengthening: 0.12f, Semitones: 1, Decibels: 1);

    /// <summary>The utterances have deliveries, and their words' sources still lie in the flat text.</summary>
    public static void Apply(FlatText flat, List<Utterance> utterances, PhoneSet phones, Lazy<SpeakerNorms> norms)
    {
        List<DeliveredWord> words = DeliveredWord.AllOf(utterances);
        foreach (DeliveredWord word in words)
        {
            var pronounced = flat.Insertions.GetValueOrDefault(word.Position) as Insertion.Pronounced;
            StyleWord(word, flat.StyleAt(word.Position), pronounced?.Stretches, phones);
        }

        foreach (var group in words.GroupBy(word => flat.StyleAt(word.Position).Span))
        {
            if (group.Key is { } span)
            {
                ProsodySpanFitter.Fit(span, [.. group], norms.Value);
            }
        }
    }

    /// <param name="stretches">
    /// For a foreign word, a factor on the length of each phone. They are ignored if its phones have since changed in
    /// number.
    /// </param>
    private static void StyleWord(DeliveredWord word, SsmlStyle style, float[]? stretches, PhoneSet phones)
    {
        (int start, int end) = word.Utterance.PhonesOf(word.Index);
        Syllable stressed = StressedSyllable(word);
        word.Cue.IsFocus = style.Emphasis > 0;
        for (int at = start; at < end; at++)
        {
            EmphasisEffect effect = EffectOn(at, stressed, phones[word.Utterance.Phones[at]]);
            float foreignStretch = stretches?.Length == end - start ? stretches[at - start] : 1;
            float stretch = word.Delivery.Phones[at].Stretch * foreignStretch;
            word.Delivery.Phones[at] = new PhoneStyle(
                Stretch: stretch * (1 + (style.Emphasis * effect.Lengthening)) / style.Speed,
                Semitones: style.Semitones + (style.Emphasis * effect.Semitones),
                Range: style.Range,
                Decibels: style.Decibels + (style.Emphasis * effect.Decibels),
                Milliseconds: 0
            );
        }
    }

    /// <summary>The first syllable with primary stress, or else the first of all.</summary>
    private static Syllable StressedSyllable(DeliveredWord word)
    {
        Syllable[] syllables = [.. word.Utterance.SyllablesOf(word.Index)];
        return syllables.FirstOrDefault(syllable => syllable.Stress == Stress.Primary, syllables[0]);
    }

    private static EmphasisEffect EffectOn(int at, Syllable stressed, Phone phone)
    {
        if (at < stressed.FirstPhone || at >= stressed.EndPhone)
        {
            return OnRestOfWord;
        }

        float share = phone.Is(PhoneFeatures.Vowel) ? 1 : ConsonantShareOfRise;
        return OnStressedSyllable with { Semitones = OnStressedSyllable.Semitones * share };
    }

    /// <summary>What moderate emphasis adds to a phone. The lengthening is a share of its length.</summary>
    private readonly record struct EmphasisEffect(float Lengthening, float Semitones, float Decibels);
}
