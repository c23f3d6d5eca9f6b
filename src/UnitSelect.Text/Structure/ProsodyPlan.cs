namespace UnitSelect.Text.Structure;

/// <summary>A point of a pitch contour.</summary>
/// <param name="Place">A phone's index in the utterance, plus the share of that phone that has passed.</param>
/// <param name="Semitones">From the speaker's median.</param>
internal readonly record struct PitchPoint(float Place, float Semitones);

/// <summary>
/// The lengths, pauses and pitch that a source of prosody wants for one utterance. What is unset is left to the voice.
/// </summary>
internal sealed class ProsodyPlan(Utterance utterance)
{
    /// <summary>For each phone; 0 if unset.</summary>
    public float[] Milliseconds { get; } = new float[utterance.Phones.Length];

    /// <summary>For each phone, whether it is a plosive whose burst is not heard.</summary>
    public bool[] IsUnreleased { get; } = new bool[utterance.Phones.Length];

    /// <summary>
    /// After each word, in milliseconds. More than 0 ends a phrase there, and 0 runs on into the next.
    /// </summary>
    public float?[] Pauses { get; } = new float?[utterance.Words.Length];

    /// <summary>In order of place. The contour is straight between points, and level beyond the outer ones.</summary>
    public List<PitchPoint> Pitch { get; } = [];

    /// <summary>Whether the contour is straight in hertz, and not in semitones.</summary>
    public bool IsStraightInHertz { get; init; }

    /// <summary>The pitch at a place. The contour must have a point.</summary>
    /// <param name="isEnd">
    /// Where two points share the place, as on both sides of a pause, true takes the earlier and false the later.
    /// </param>
    public float SemitonesAt(float place, bool isEnd = false)
    {
        int next = CountPointsPassed(place, isEnd);
        PitchPoint before = Pitch[Math.Max(0, next - 1)];
        PitchPoint after = Pitch[Math.Min(next, Pitch.Count - 1)];
        return after.Place > before.Place
            ? Interpolate(before.Semitones, after.Semitones, (place - before.Place) / (after.Place - before.Place))
            : after.Semitones;
    }

    private int CountPointsPassed(float place, bool isEnd)
    {
        int low = 0;
        int high = Pitch.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            bool isPassed = isEnd ? Pitch[middle].Place < place : Pitch[middle].Place <= place;
            if (isPassed)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private float Interpolate(float from, float to, float share) =>
        IsStraightInHertz
            ? SemitoneScale.FromRatio(float.Lerp(SemitoneScale.ToRatio(from), SemitoneScale.ToRatio(to), share))
            : float.Lerp(from, to, share);
}
