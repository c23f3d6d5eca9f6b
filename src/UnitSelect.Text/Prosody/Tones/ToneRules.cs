using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tones;

/// <summary>
/// Prosody as tunes of high and low tones, which needs no more of a language than its function words. Immutable and
/// thread-safe.
/// </summary>
internal sealed class ToneRules(ToneStyle style, SpeakerNorms norms) : IProsodyRules
{
    public ProsodyPlan Plan(Utterance utterance)
    {
        var plan = new ProsodyPlan(utterance);
        List<IntonationalPhrase> phrases = new ChinkChunkPhraser(style, utterance).Divide();
        List<List<PhrasedWord>> accents = phrases.ConvertAll(phrase => AccentPlacer.Words(phrase, style));
        var durations = new ZScoreDurations(style, norms, utterance);
        foreach ((IntonationalPhrase phrase, List<PhrasedWord> accented) in phrases.Zip(accents))
        {
            durations.Fill(phrase, accented, plan.Milliseconds);
            PlanPauses(phrase, plan);
        }

        // Downstep signals that the end is known, so a count that is left open has none.
        int mostSteps = phrases[^1].Kind == PhraseKind.Item ? 0 : style.Downsteps;
        var contour = new ToneContour(style, norms, utterance, plan, mostSteps);
        foreach ((IntonationalPhrase phrase, List<PhrasedWord> accented) in phrases.Zip(accents))
        {
            contour.Add(phrase, accented);
        }

        return plan;
    }

    private void PlanPauses(IntonationalPhrase phrase, ProsodyPlan plan)
    {
        foreach (List<PhrasedWord> minor in phrase.MinorPhrases)
        {
            plan.Pauses[minor[^1].Index] = Pause(BreakKind.Minor);
        }

        plan.Pauses[phrase.LastWord] = Pause(phrase.EndsSentence ? BreakKind.Sentence : BreakKind.Phrase);
    }

    private float? Pause(BreakKind kind) =>
        style.Pauses.TryGetValue(kind, out float milliseconds) ? milliseconds : null;
}
