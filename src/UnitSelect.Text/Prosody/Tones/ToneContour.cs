using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tones;

/// <summary>Lays the tunes of an utterance's phrases, in order, over a plan whose lengths are set.</summary>
/// <param name="style">The tunes and levels of the pack.</param>
/// <param name="norms">What is usual for the voice.</param>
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
    private const float ToneInVowel = 0.3f;

    // Before a sudden accent, the pitch is held until this share of the vowel before it has passed.
    private const float HoldInVowel = 0.5f;

    private readonly PhoneTimeline _timeline = new(plan.Milliseconds);
    private int _downsteps;

    /// <summary>Adds the next phrase, which has at least one accented word.</summary>
    public void Add(IntonationalPhrase phrase, List<PhrasedWord> accents)
    {
        Tune tune = style.Tunes[phrase.Kind];
        int[] peaks = [.. accents.Select(word => AccentPlacer.PeakOf(word.Index, utterance, norms.Phones))];
        AddTone(utterance.PhonesOf(phrase.FirstWord).Start, tune.Start);
        for (int accent = 0; accent < peaks.Length - 1; accent++)
        {
            AddAccent(tune.Accent, accents[accent], peaks[accent], limit: PlaceOfTone(peaks[accent + 1]));
            StepDown();
        }

        Syllable lastSyllable = utterance.Syllables[utterance.Words[phrase.LastWord].LastSyllable];
        string[] nucleus = accents[^1].Index == phrase.LastWord ? tune.LateNucleus : tune.Nucleus;
        AddAccent(nucleus, accents[^1], peaks[^1], limit: EndOfVoice(lastSyllable));
        AddFinalTone(tune.End, lastSyllable);
        StepDown();
    }

    /// <summary>
    /// Each trailing tone takes the next syllable, or if that is later, its even share of the time up to
    /// <paramref name="limit"/>, the place of the tone after the accent. So a single syllable can carry a whole tune.
    /// </summary>
    private void AddAccent(string[] tones, PhrasedWord word, int peak, float limit)
    {
        if (word.Strength == Strength.Focus)
        {
            _downsteps = 0;
        }

        if (style.IsSudden && peak > 0)
        {
            HoldUntil(utterance.Syllables[peak - 1].NucleusPhone + HoldInVowel);
        }

        AddTone(PlaceOfTone(peak), tones[0]);
        float from = _timeline.TimeAt(PlaceOfTone(peak));
        float to = _timeline.TimeAt(limit);
        for (int tone = 1; tone < tones.Length; tone++)
        {
            float place = _timeline.PlaceAt(float.Lerp(from, to, (float)tone / tones.Length));
            if (peak + tone < utterance.Syllables.Length)
            {
                place = Math.Min(place, PlaceOfTone(peak + tone));
            }

            AddTone(place, tones[tone]);
        }
    }

    /// <summary>A fall spreads over all that follows the last accent, but a rise waits for the last syllable.</summary>
    private void AddFinalTone(string? tone, Syllable lastSyllable)
    {
        float before = plan.Pitch[^1].Semitones;
        float final = tone is null ? before : Semitones(tone);
        if (final > before)
        {
            HoldUntil(lastSyllable.NucleusPhone);
        }

        plan.Pitch.Add(new PitchPoint(EndOfVoice(lastSyllable), final));
        HoldUntil(lastSyllable.EndPhone);
    }

    private void StepDown() => _downsteps = _downsteps < mostSteps ? _downsteps + 1 : 0;

    private void AddTone(float place, string tone) => plan.Pitch.Add(new PitchPoint(place, Semitones(tone)));

    private void HoldUntil(float place)
    {
        if (place > plan.Pitch[^1].Place)
        {
            plan.Pitch.Add(plan.Pitch[^1] with { Place = place });
        }
    }

    private float Semitones(string tone) => style.Scale.Semitones(style.Levels[tone], _downsteps, norms);

    private float PlaceOfTone(int syllable) => utterance.Syllables[syllable].NucleusPhone + ToneInVowel;

    /// <summary>The place where a syllable stops carrying pitch.</summary>
    private int EndOfVoice(Syllable syllable)
    {
        static bool CarriesPitch(Phone phone) => phone.IsSonorant && phone.Is(PhoneFeatures.Voiced);
        int end = syllable.NucleusPhone + 1;
        while (end < syllable.EndPhone && CarriesPitch(norms.Phones[utterance.Phones[end]]))
        {
            end++;
        }

        return end;
    }
}
