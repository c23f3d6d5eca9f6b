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
            phrase.MinorPhrases.ForEach(minor => plan.Pauses[minor[^1].Index] = Pause(BreakKind.Minor));
            plan.Pauses[phrase.LastWord] = Pause(phrase.EndsSentence ? BreakKind.Sentence : BreakKind.Phrase);
        }

        // Downstep signals that the end is known, so a count that is left open has none.
        var contour = new ToneContour(
            style,
            norms,
            utterance,
            plan,
            phrases[^1].Kind == PhraseKind.Item ? 0 : style.Downsteps
        );
        foreach ((IntonationalPhrase phrase, List<PhrasedWord> accented) in phrases.Zip(accents))
        {
            contour.Add(phrase, accented);
        }

        return plan;
    }

    private float? Pause(BreakKind kind) =>
        style.Pauses.TryGetValue(kind, out float milliseconds) ? milliseconds : null;
}
