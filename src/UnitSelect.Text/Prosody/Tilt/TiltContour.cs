using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>
/// Places the accents of an utterance on its baseline and connects them. Times are in milliseconds of speech, without
/// pauses.
/// </summary>
internal sealed class TiltContour(
    TiltSentence sentence,
    SyllableAccents accents,
    Baseline baseline,
    float[] milliseconds
)
{
    private const int StepsOfMovement = 4;

    private readonly PhoneTimeline _timeline = new(milliseconds);

    /// <summary>The contour for a speaker whose range is that many semitones.</summary>
    public IEnumerable<PitchPoint> Points(float range)
    {
        foreach (Phrase phrase in sentence.Phrases)
        {
            (int phone, int end) = (
                sentence.Utterance.PhonesOf(phrase.FirstWord).Start,
                sentence.Utterance.PhonesOf(phrase.LastWord).End
            );
            (float Time, float Height) previous = default;
            foreach ((float time, float height) in Heights(phrase, _timeline.TimeAt(phone), _timeline.TimeAt(end)))
            {
                // A plan is straight by phones, so a line that is straight in time needs a point between each two.
                for (; phone < end - 1 && _timeline.TimeAt(phone + 1) < time; phone++)
                {
                    yield return new PitchPoint(
                        phone + 1,
                        range
                            * float.Lerp(
                                previous.Height,
                                height,
                                (_timeline.TimeAt(phone + 1) - previous.Time) / (time - previous.Time)
                            )
                    );
                }

                yield return new PitchPoint(Math.Min(end, _timeline.PlaceAt(time)), range * height);
                previous = (time, height);
            }
        }
    }

    // Taylor's curve: two parabolas that meet half way.
    private static void Move(List<(float Time, float Height)> points, float until, float change)
    {
        (float time, float height) = points[^1];
        for (int step = 1; step <= StepsOfMovement && change != 0; step++)
        {
            float share = (float)step / StepsOfMovement;
            points.Add(
                (
                    Math.Max(points[^1].Time, float.Lerp(time, until, share)),
                    height + (change * (share < 0.5f ? 2 * share * share : 1 - (2 * (1 - share) * (1 - share))))
                )
            );
        }
    }

    private List<(float Time, float Height)> Heights(Phrase phrase, float start, float end)
    {
        List<Anchored> anchored = Anchor(phrase);
        float total = _timeline.TimeAt(milliseconds.Length);
        (float high, float low, float scale) = baseline.OfPhrase(
            start / total,
            end / total,
            anchored.Sum(each => each.Accent.Downstep)
        );
        float Line(float time) => float.Lerp(high, low, (time - start) / (end - start));
        List<(float Time, float Height)> points = [(start, high)];
        for (int index = 0; index < anchored.Count; index++)
        {
            // A rise and a fall each last as long as the nucleus, but stop half way to the next accent's.
            (TiltAccent accent, float from, float to) = anchored[index];
            float earliest = index == 0 ? start : (anchored[index - 1].To + from) / 2,
                latest = index == anchored.Count - 1 ? end : (to + anchored[index + 1].From) / 2;
            (float peak, float rise, float fall) = (
                float.Lerp(from, to, accent.Peak),
                scale * accent.Rise,
                scale * accent.Fall
            );
            float onset = Math.Max(points[^1].Time, rise > 0 ? Math.Max(earliest, peak - (to - from)) : peak);
            points.Add(
                (
                    onset,
                    accent.IsConnection
                        ? points[^1].Height + Line(onset) - Line(points[^1].Time)
                        : Line(peak) + accent.Placement + Math.Max(rise, fall) - rise
                )
            );
            if (index == 0)
            {
                // The connection that opens a phrase never rises.
                points[0] = (start, Math.Max(high, points[1].Height));
            }

            Move(points, peak, rise);
            Move(points, Math.Min(latest, peak + (to - from)), -fall);
        }

        // Returning to the baseline after a final accent would undo the rise of a question in a voiced coda.
        bool holds = accents.Final[sentence.SyllablesOf(phrase.LastWord).Last()] is not null;
        points.Add((end, holds ? points[^1].Height : low));
        return points;
    }

    // A final accent also has the sonorants after the nucleus, and shares that time with the syllable's own.
    private List<Anchored> Anchor(Phrase phrase)
    {
        List<Anchored> anchored = [];
        foreach (int index in Enumerable.Range(phrase.FirstWord, phrase.WordCount).SelectMany(sentence.SyllablesOf))
        {
            (Syllable syllable, TiltAccent? own, TiltAccent? final) = (
                sentence.Utterance.Syllables[index],
                accents.Own[index],
                accents.Final[index]
            );
            int nucleus = syllable.FirstPhone + syllable.Nucleus,
                after = nucleus + 1;
            while (
                final is not null
                && after < syllable.FirstPhone + syllable.PhoneCount
                && sentence.PhoneAt(after).IsSonorant
            )
            {
                after++;
            }

            float change =
                own is null ? _timeline.TimeAt(nucleus)
                : final is null ? _timeline.TimeAt(after)
                : (_timeline.TimeAt(nucleus) + _timeline.TimeAt(after)) / 2;
            anchored.AddRange(own is null ? [] : [new Anchored(own, _timeline.TimeAt(nucleus), change)]);
            anchored.AddRange(final is null ? [] : [new Anchored(final, change, _timeline.TimeAt(after))]);
        }

        return anchored;
    }

    private readonly record struct Anchored(TiltAccent Accent, float From, float To);
}
