using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>The prosody of King's English synthesiser for Verbmobil (1996), scaled to one voice.</summary>
internal sealed class TiltProsody(TiltData data, SpeakerNorms norms) : IProsodyRules
{
    private readonly KlattDurations _durations = new(norms);

    /// <summary>Also reduces vowels of the utterance.</summary>
    public ProsodyPlan Plan(Utterance utterance)
    {
        var plan = new ProsodyPlan(utterance);
        var sentence = new TiltSentence(utterance, norms.Phones, data);
        var accents = new SyllableAccents(sentence, data);
        Reductions.ReduceVowels(sentence);
        Reductions.SuppressPlosives(sentence, plan.IsUnreleased);

        // A planned pause at the end of a document would be played in full.
        Array
            .ConvertAll(utterance.Delivery is { IsLast: true } ? sentence.Pauses[..^1] : sentence.Pauses, pause =>
                (float?)pause
            )
            .CopyTo(plan.Pauses, 0);
        _durations.Apply(sentence, accents, plan.Milliseconds);
        plan.Pitch.AddRange(
            new TiltContour(sentence, accents, data.Baseline, plan.Milliseconds).Points(norms.High - norms.Low)
        );
        return plan;
    }
}
