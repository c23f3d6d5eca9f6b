using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Lays the duration and the contour of a prosody element over its words. The phones share the time in proportion to
/// their usual lengths, and breaks keep their own.
/// </summary>
internal static class ProsodySpanFitter
{
    // The length of a pause between the phrases of a timed span, before it is scaled with the phones.
    private const float InnerPauseMilliseconds = 200;

    private const float LeastScale = 0.33f;
    private const float MostScale = 3;

    public static void Fit(ProsodySpan span, DeliveredWord[] words, SpeakerNorms norms)
    {
        SpannedPhone[] phones = [.. words.SelectMany(word => PhonesOf(word, norms))];
        float speech = phones.Sum(phone => phone.UsualMilliseconds);
        ApplyContour(span, phones, speech);
        if (span.Milliseconds is float total)
        {
            ApplyDuration(total, words, phones, speech);
        }
    }

    private static IEnumerable<SpannedPhone> PhonesOf(DeliveredWord word, SpeakerNorms norms)
    {
        int start = word.Utterance.PhonesOf(word.Index).Start;
        foreach ((int offset, Segment segment) in word.Utterance.Segments(word.Index).Index())
        {
            PhoneLength length = norms.Lengths[segment.Phone];
            float usual = segment.Stress == Stress.Primary ? length.Stressed : length.Mean;
            int at = start + offset;
            yield return new SpannedPhone(word.Delivery, at, word.Delivery.Phones[at].Stretch * usual);
        }
    }

    /// <summary>Shifts each phone by the value of the contour at its middle.</summary>
    private static void ApplyContour(ProsodySpan span, SpannedPhone[] phones, float speech)
    {
        float elapsed = 0;
        foreach (SpannedPhone phone in phones)
        {
            float shift = span.SemitonesAt((elapsed + (phone.UsualMilliseconds / 2)) / speech);
            phone.Style = phone.Style with { Semitones = phone.Style.Semitones + shift };
            elapsed += phone.UsualMilliseconds;
        }
    }

    private static void ApplyDuration(float total, DeliveredWord[] words, SpannedPhone[] phones, float speech)
    {
        // The gap after the last word lies outside the span.
        DeliveredWord[] inner = words[..^1];
        DeliveredWord[] beforePauses = Array.FindAll(inner, word =>
            word.Cue.Break is null && word.Utterance.EndsPhrase(word.Index)
        );
        float breaks = inner.Sum(word => word.Cue.Break ?? 0);
        float scalable = speech + (InnerPauseMilliseconds * beforePauses.Length);
        float scale = Math.Clamp((total - breaks) / scalable, LeastScale, MostScale);
        foreach (SpannedPhone phone in phones)
        {
            phone.Style = phone.Style with { Stretch = 1, Milliseconds = scale * phone.UsualMilliseconds };
        }

        foreach (DeliveredWord word in beforePauses)
        {
            word.Cue.Break = scale * InnerPauseMilliseconds;
        }
    }

    /// <summary>A phone by its index, and how long it would last without the span.</summary>
    private readonly record struct SpannedPhone(Delivery Delivery, int Index, float UsualMilliseconds)
    {
        public ref PhoneStyle Style => ref Delivery.Phones[Index];
    }
}
