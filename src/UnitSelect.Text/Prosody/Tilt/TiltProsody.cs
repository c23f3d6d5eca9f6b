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
        PlanPauses(sentence, plan);
        _durations.Apply(sentence, accents, plan.Milliseconds);
        var contour = new TiltContour(sentence, accents, data.Baseline, plan.Milliseconds);
        plan.Pitch.AddRange(contour.Points(range: norms.High - norms.Low));
        return plan;
    }

    private static void PlanPauses(TiltSentence sentence, ProsodyPlan plan)
    {
        // A planned pause at the end of a document would be played in full, so that one is left to the voice.
        bool endsDocument = sentence.Utterance.Delivery is { IsLast: true };
        int count = endsDocument ? sentence.Pauses.Length - 1 : sentence.Pauses.Length;
        for (int word = 0; word < count; word++)
        {
            plan.Pauses[word] = sentence.Pauses[word];
        }
    }
}
