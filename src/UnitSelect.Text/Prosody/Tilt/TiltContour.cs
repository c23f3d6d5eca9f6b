using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>
/// Places the accents of an utterance on its baseline and connects them. Times are in milliseconds of speech, without
/// pauses, and heights are shares of the speaker's range.
/// </summary>
internal sealed class TiltContour(
    TiltSentence sentence,
    SyllableAccents accents,
    Baseline baseline,
    float[] milliseconds
)
{
    // A rise or a fall is drawn as this many straight lines.
    private const int StepsOfMovement = 4;

    private readonly PhoneTimeline _timeline = new(milliseconds);

    /// <summary>The contour for a speaker whose range is that many semitones.</summary>
    public IEnumerable<PitchPoint> Points(float range) => sentence.Phrases.SelectMany(phrase => Points(phrase, range));

    /// <summary>Taylor's curve from 0 to 1: two parabolas that meet half way.</summary>
    private static float Curve(float share) => share < 0.5f ? 2 * share * share : 1 - (2 * (1 - share) * (1 - share));

    /// <summary>Adds a rise or a fall from the last point.</summary>
    private static void AddMovement(List<Point> points, float until, float change)
    {
        if (change == 0)
        {
            return;
        }

        Point start = points[^1];
        for (int step = 1; step <= StepsOfMovement; step++)
        {
            float share = (float)step / StepsOfMovement;
            float time = Math.Max(points[^1].Time, float.Lerp(start.Time, until, share));
            points.Add(new Point(time, start.Height + (change * Curve(share))));
        }
    }

    /// <summary>
    /// Adds the point at which an accent starts, its rise and its fall. Each movement lasts as long as the nucleus, but
    /// stays between <paramref name="earliest"/> and <paramref name="latest"/>.
    /// </summary>
    private static void AddAccent(
        List<Point> points,
        TimedAccent timed,
        Line line,
        float scale,
        float earliest,
        float latest
    )
    {
        TiltAccent accent = timed.Accent;
        Point previous = points[^1];
        float rise = scale * accent.Rise;
        float fall = scale * accent.Fall;
        float peak = float.Lerp(timed.From, timed.To, accent.Peak);
        float riseStart = rise > 0 ? Math.Max(earliest, peak - timed.Milliseconds) : peak;
        float onset = Math.Max(previous.Time, riseStart);

        // A connection goes on parallel to the baseline. Any other accent has its lowest point placed above that.
        float height = accent.IsConnection
            ? previous.Height + line.HeightAt(onset) - line.HeightAt(previous.Time)
            : line.HeightAt(peak) + accent.Placement + Math.Max(rise, fall) - rise;
        points.Add(new Point(onset, height));
        AddMovement(points, until: peak, rise);
        AddMovement(points, until: Math.Min(latest, peak + timed.Milliseconds), -fall);
    }

    private static float HalfWay(TimedAccent before, TimedAccent after) => (before.To + after.From) / 2;

    private IEnumerable<PitchPoint> Points(Phrase phrase, float range)
    {
        int firstPhone = sentence.Utterance.PhonesOf(phrase.FirstWord).Start;
        int endPhone = sentence.Utterance.PhonesOf(phrase.LastWord).End;
        int nextPhone = firstPhone + 1;
        Point previous = default;
        foreach (Point point in Draw(phrase, _timeline.TimeAt(firstPhone), _timeline.TimeAt(endPhone)))
        {
            // A plan is straight by phones, so a line that is straight in time needs a point where each phone starts.
            var line = new Line(previous, point);
            for (; nextPhone < endPhone && _timeline.TimeAt(nextPhone) < point.Time; nextPhone++)
            {
                yield return new PitchPoint(nextPhone, range * line.HeightAt(_timeline.TimeAt(nextPhone)));
            }

            yield return new PitchPoint(Math.Min(endPhone, _timeline.PlaceAt(point.Time)), range * point.Height);
            previous = point;
        }
    }

    /// <summary>The contour of a phrase that lasts from <paramref name="start"/> to <paramref name="end"/>.</summary>
    private List<Point> Draw(Phrase phrase, float start, float end)
    {
        List<TimedAccent> timed = [.. phrase.WordIndices().SelectMany(sentence.SyllablesOf).SelectMany(AccentsOf)];
        float total = _timeline.TimeAt(milliseconds.Length);
        float downstep = timed.Sum(each => each.Accent.Downstep);
        (float high, float low, float scale) = baseline.OfPhrase(start / total, end / total, downstep);
        var line = new Line(new Point(start, high), new Point(end, low));
        List<Point> points = [line.Start];
        for (int index = 0; index < timed.Count; index++)
        {
            float earliest = index == 0 ? start : HalfWay(timed[index - 1], timed[index]);
            float latest = index == timed.Count - 1 ? end : HalfWay(timed[index], timed[index + 1]);
            AddAccent(points, timed[index], line, scale, earliest, latest);
        }

        if (timed.Count > 0)
        {
            // The line that leads to the first accent never rises.
            points[0] = new Point(start, Math.Max(high, points[1].Height));
        }

        // Returning to the baseline after a final accent would undo the rise of a question in a voiced coda.
        bool holds = accents.Final[sentence.Utterance.Words[phrase.LastWord].LastSyllable] is not null;
        points.Add(new Point(end, holds ? points[^1].Height : low));
        return points;
    }

    /// <summary>
    /// A syllable's own accent lies on its nucleus. A final accent also has the sonorants after that, and shares the
    /// time equally with any own accent.
    /// </summary>
    private TimedAccent[] AccentsOf(int index)
    {
        Syllable syllable = sentence.Utterance.Syllables[index];
        TiltAccent? own = accents.Own[index];
        float from = _timeline.TimeAt(syllable.NucleusPhone);
        if (accents.Final[index] is not { } final)
        {
            return own is null ? [] : [new TimedAccent(own, from, _timeline.TimeAt(syllable.NucleusPhone + 1))];
        }

        float to = _timeline.TimeAt(EndOfSonorants(syllable));
        if (own is null)
        {
            return [new TimedAccent(final, from, to)];
        }

        float middle = (from + to) / 2;
        return [new TimedAccent(own, from, middle), new TimedAccent(final, middle, to)];
    }

    private int EndOfSonorants(Syllable syllable)
    {
        int end = syllable.NucleusPhone + 1;
        while (end < syllable.EndPhone && sentence.PhoneAt(end).IsSonorant)
        {
            end++;
        }

        return end;
    }

    private readonly record struct Point(float Time, float Height);

    private readonly record struct Line(Point Start, Point End)
    {
        public float HeightAt(float time) =>
            float.Lerp(Start.Height, End.Height, (time - Start.Time) / (End.Time - Start.Time));
    }

    /// <summary>An accent, and the time of the sound that carries it.</summary>
    private readonly record struct TimedAccent(TiltAccent Accent, float From, float To)
    {
        public float Milliseconds => To - From;
    }
}
