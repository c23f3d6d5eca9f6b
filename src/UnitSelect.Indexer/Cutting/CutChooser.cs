using UnitSelect.Dsp;
using UnitSelect.Engine.Rendering;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Cutting;

/// <summary>Moves the boundaries of one recording's half-phones onto its pitch marks.</summary>
internal sealed class CutChooser(PitchMark[] marks, int sampleRate, PhoneSet phoneSet)
{
    // A time goes back to the earlier of two marks while it lies within this share of the period between them.
    private const double ToNearest = 0.5;
    private const double ToEarlier = 1;

    private readonly int[] _positions = Array.ConvertAll(marks, mark => mark.Position);

    /// <summary>
    /// Indexes of marks: one for the start of each half-phone, and one for the end. Null if there are too few marks.
    /// </summary>
    public int[]? Choose(AlignedPhone[] phones)
    {
        int[] cuts = new int[(2 * phones.Length) + 1];
        foreach ((int i, AlignedPhone phone) in phones.Index())
        {
            // A closure must end before its burst, however near the next mark is.
            cuts[2 * i] = MarkAt(phone.Start, ToNearest);
            cuts[(2 * i) + 1] = MarkAt(phone.Middle, phoneSet[phone.Phone].HasClosure ? ToEarlier : ToNearest);
        }

        // Of each outer pause, only the inner half is kept, and only as much of it as is ever played.
        cuts[1] = MarkAt(phones[0].End - (PausePlanner.LeadMilliseconds / 1000.0), ToNearest);
        cuts[0] = cuts[1];
        cuts[^2] = MarkAt(phones[^1].Start + (PausePlanner.TailMilliseconds / 1000.0), ToNearest);
        cuts[^1] = cuts[^2];

        SpreadApart(cuts, phones);
        return cuts[0] >= 0 ? cuts : null;
    }

    private int MarkAt(double seconds, double earlierShare)
    {
        int sample = (int)(seconds * sampleRate);
        int found = Array.BinarySearch(_positions, sample);
        int after = Math.Min(found < 0 ? ~found : found, _positions.Length - 1);
        bool goesBack = after > 0 && sample < double.Lerp(_positions[after - 1], _positions[after], earlierShare);
        return goesBack ? after - 1 : after;
    }

    /// <summary>
    /// Gives every unit of speech at least one period. Cuts are pushed later, and then back from the last mark.
    /// </summary>
    private void SpreadApart(int[] cuts, AlignedPhone[] phones)
    {
        int LeastPeriods(int unit) => phones[unit / 2].Phone == PhoneSet.Pause ? 0 : 1;

        for (int i = 1; i < cuts.Length; i++)
        {
            cuts[i] = Math.Max(cuts[i], cuts[i - 1] + LeastPeriods(i - 1));
        }

        cuts[^1] = Math.Min(cuts[^1], _positions.Length - 1);
        for (int i = cuts.Length - 2; i >= 0; i--)
        {
            cuts[i] = Math.Min(cuts[i], cuts[i + 1] - LeastPeriods(i));
        }
    }
}
