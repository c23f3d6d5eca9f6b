using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>Turns the style of each word into changes of its phones.</summary>
internal static class SsmlStyler
{
    // For moderate emphasis: the stressed syllable, and the rest of the word.
    private static readonly (float Lengthening, float Semitones, float Decibels) Peak = (0.35f, 3, 2.5f),
        Flank = (0.12f, 1, 1);

    // In milliseconds: a pause inside a timed span, before it is scaled with the phones.
    private const float InnerPause = 200;

    public static void Apply(FlatText flat, List<Utterance> utterances, PhoneSet phones, Lazy<SpeakerNorms> norms)
    {
        List<(ProsodySpan Span, Utterance Utterance, int Word)> spanned = [];
        foreach (Utterance utterance in utterances)
        {
            for (int word = 0; word < utterance.Words.Length; word++)
            {
                long position = utterance.Words[word].Source.Start;
                SsmlStyle style = flat.Characters[(int)position].Style;
                StyleWord(
                    utterance,
                    word,
                    style,
                    (flat.Insertions.GetValueOrDefault(position) as Insertion.Pronounced)?.Stretches,
                    phones
                );
                spanned.AddRange(style.Span is null ? [] : [(style.Span, utterance, word)]);
            }
        }

        foreach (var span in spanned.GroupBy(each => each.Span, each => (each.Utterance, each.Word)))
        {
            Fit(span.Key, [.. span], norms.Value);
        }
    }

    private static void StyleWord(Utterance utterance, int index, SsmlStyle style, float[]? stretches, PhoneSet phones)
    {
        (Delivery delivery, (int start, int end)) = (utterance.Delivery!, utterance.PhonesOf(index));
        Syllable[] syllables = [.. utterance.SyllablesOf(index)];
        Syllable peak = syllables[
            Math.Max(0, Array.FindIndex(syllables, syllable => syllable.Stress == Stress.Primary))
        ];
        delivery.Words[index].IsFocus = style.Emphasis > 0;
        for (int at = start; at < end; at++)
        {
            // The pitch of an accent peaks in the vowel, and has begun to fall in the coda.
            bool isPeak = at >= peak.FirstPhone && at < peak.FirstPhone + peak.PhoneCount;
            (float lengthening, float semitones, float decibels) = isPeak ? Peak : Flank;
            semitones *= isPeak && !phones[utterance.Phones[at]].Is(PhoneFeatures.Vowel) ? 0.7f : 1;
            float own = delivery.Phones[at].Stretch * (stretches?.Length == end - start ? stretches[at - start] : 1);
            delivery.Phones[at] = new PhoneStyle(
                own * (1 + (style.Emphasis * lengthening)) / style.Speed,
                style.Semitones + (style.Emphasis * semitones),
                style.Range,
                style.Decibels + (style.Emphasis * decibels),
                0
            );
        }
    }

    // The phones share the time in proportion to their usual lengths. Breaks keep their own.
    private static void Fit(ProsodySpan span, (Utterance Utterance, int Word)[] words, SpeakerNorms norms)
    {
        (Delivery Delivery, int At, float Usual)[] phones =
        [
            .. words.SelectMany(each =>
            {
                int start = each.Utterance.PhonesOf(each.Word).Start;
                Delivery delivery = each.Utterance.Delivery!;
                return each
                    .Utterance.Segments(each.Word)
                    .Select(
                        (segment, i) =>
                            (
                                delivery,
                                start + i,
                                delivery.Phones[start + i].Stretch
                                    * (
                                        segment.Stress == Stress.Primary
                                            ? norms.Lengths[segment.Phone].Stressed
                                            : norms.Lengths[segment.Phone].Mean
                                    )
                            )
                    );
            }),
        ];
        (Utterance Utterance, int Word)[] pauses = Array.FindAll(words[..^1], each =>
            each.Utterance.Delivery!.Words[each.Word].Break is null && each.Utterance.EndsPhrase(each.Word)
        );
        float speech = phones.Sum(phone => phone.Usual),
            breaks = words[..^1].Sum(each => each.Utterance.Delivery!.Words[each.Word].Break ?? 0),
            elapsed = 0;
        float? scale = span.Milliseconds is float total
            ? Math.Clamp((total - breaks) / (speech + (InnerPause * pauses.Length)), 0.33f, 3)
            : null;
        foreach ((Delivery delivery, int at, float usual) in phones)
        {
            PhoneStyle style = delivery.Phones[at] with
            {
                Semitones = delivery.Phones[at].Semitones + span.SemitonesAt((elapsed + (usual / 2)) / speech),
            };
            delivery.Phones[at] = scale is float factor
                ? style with
                {
                    Stretch = 1,
                    Milliseconds = factor * usual,
                }
                : style;
            elapsed += usual;
        }

        foreach ((Utterance utterance, int word) in pauses)
        {
            utterance.Delivery!.Words[word].Break = scale * InnerPause;
        }
    }
}
