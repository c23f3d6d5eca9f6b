using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tones;

/// <summary>Lays the tunes of an utterance's phrases, in order, over a plan whose lengths are set.</summary>
/// <param name="style">The pack's.</param>
/// <param name="norms">The voice's.</param>
/// <param name="utterance">What is planned.</param>
/// <param name="plan">Gets the pitch.</param>
/// <param name="mostSteps">The downsteps that come before a reset.</param>
internal sealed class ToneContour(
    ToneStyle style,
    SpeakerNorms norms,
    Utterance utterance,
    ProsodyPlan plan,
    int mostSteps
)
{
    // The share of a vowel that has passed at its tone.
    private const float Anchor = 0.3f;

    private readonly PhoneTimeline _timeline = new(plan.Milliseconds);
    private int _steps;

    public void Add(IntonationalPhrase phrase, List<PhrasedWord> accents)
    {
        Tune tune = style.Tunes[phrase.Kind];
        int[] peaks = [.. accents.Select(word => AccentPlacer.PeakOf(word.Index, utterance, norms.Phones))];
        Word lastWord = utterance.Words[phrase.LastWord];
        int lastSyllable = lastWord.FirstSyllable + lastWord.SyllableCount - 1,
            end = EndOfVoice(lastSyllable);
        Put(utterance.PhonesOf(phrase.FirstWord).Start, tune.Start);
        for (int accent = 0; accent < peaks.Length - 1; accent++)
        {
            AddAccent(tune.Accent, accents[accent], peaks[accent], VowelOf(peaks[accent + 1]) + Anchor);
            StepDown();
        }

        AddAccent(accents[^1].Index == phrase.LastWord ? tune.LateNucleus : tune.Nucleus, accents[^1], peaks[^1], end);

        // A fall spreads over all that follows the last accent, but a rise waits for the last syllable.
        float before = plan.Pitch[^1].Semitones,
            final = tune.End is null ? before : Semitones(tune.End);
        if (final > before)
        {
            HoldUntil(VowelOf(lastSyllable));
        }

        plan.Pitch.Add(new PitchPoint(end, final));
        HoldUntil(utterance.PhonesOf(phrase.LastWord).End);
        StepDown();
    }

    /// <summary>
    /// Each trailing tone takes the next syllable, or if that is later, its even share of the time up to
    /// <paramref name="limit"/>, the place of the tone after the accent. So a single syllable can carry a whole tune.
    /// </summary>
    private void AddAccent(string[] tones, PhrasedWord word, int peak, float limit)
    {
        _steps = word.Strength == Strength.Focus ? 0 : _steps;
        if (style.IsSudden && peak > 0)
        {
            HoldUntil(VowelOf(peak - 1) + 0.5f);
        }

        Put(VowelOf(peak) + Anchor, tones[0]);
        (float from, float to) = (_timeline.TimeAt(VowelOf(peak) + Anchor), _timeline.TimeAt(limit));
        for (int tone = 1; tone < tones.Length; tone++)
        {
            float share = _timeline.PlaceAt(float.Lerp(from, to, (float)tone / tones.Length));
            Put(
                peak + tone < utterance.Syllables.Length ? Math.Min(share, VowelOf(peak + tone) + Anchor) : share,
                tones[tone]
            );
        }
    }

    private void StepDown() => _steps = _steps < mostSteps ? _steps + 1 : 0;

    private void Put(float place, string tone) => plan.Pitch.Add(new PitchPoint(place, Semitones(tone)));

    private void HoldUntil(float place)
    {
        if (place > plan.Pitch[^1].Place)
        {
            plan.Pitch.Add(plan.Pitch[^1] with { Place = place });
        }
    }

    private float Semitones(string tone) => style.Scale.Semitones(style.Levels[tone], _steps, norms);

    private int VowelOf(int syllable) =>
        utterance.Syllables[syllable].FirstPhone + utterance.Syllables[syllable].Nucleus;

    /// <summary>The place where a syllable stops carrying pitch.</summary>
    private int EndOfVoice(int syllable)
    {
        int end = VowelOf(syllable) + 1;
        while (
            end < utterance.Syllables[syllable].FirstPhone + utterance.Syllables[syllable].PhoneCount
            && norms.Phones[utterance.Phones[end]] is var phone
            && phone.IsSonorant
            && phone.Is(PhoneFeatures.Voiced)
        )
        {
            end++;
        }

        return end;
    }
}
