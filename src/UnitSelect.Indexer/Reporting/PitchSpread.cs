namespace UnitSelect.Indexer.Reporting;

/// <summary>The share of voiced time that lies between two pitches, in hertz.</summary>
internal readonly record struct PitchBin(double From, double To, double Share);

/// <summary>How a speaker's pitch is distributed over voiced time, in hertz.</summary>
/// <param name="Percentiles">Rising.</param>
/// <param name="Histogram">In steps of a semitone, from the lowest pitch found to the highest.</param>
internal sealed record PitchSpread((int Percent, double Hertz)[] Percentiles, PitchBin[] Histogram)
{
    private const double ReferenceHertz = 100;

    private static readonly int[] Percents = [5, 25, 50, 75, 95];

    public double Low => Percentiles[0].Hertz;

    public double Median => Percentiles[2].Hertz;

    public double High => Percentiles[^1].Hertz;

    /// <summary>From the pitch of each voiced frame, rising. Null if there is none.</summary>
    public static PitchSpread? Of(float[] sortedHertz)
    {
        if (sortedHertz.Length == 0)
        {
            return null;
        }

        static int Semitone(float hertz) => (int)Math.Floor(12 * Math.Log2(hertz / ReferenceHertz));
        static double Hertz(int semitone) => ReferenceHertz * double.Exp2(semitone / 12.0);
        Dictionary<int, int> counts = sortedHertz.CountBy(Semitone).ToDictionary();
        int lowest = Semitone(sortedHertz[0]);
        int highest = Semitone(sortedHertz[^1]);
        (int, double) Percentile(int percent) => (percent, sortedHertz[(long)sortedHertz.Length * percent / 100]);
        PitchBin Bin(int step) =>
            new(Hertz(step), Hertz(step + 1), (double)counts.GetValueOrDefault(step) / sortedHertz.Length);
        return new PitchSpread(
            [.. Percents.Select(Percentile)],
            [.. Enumerable.Range(lowest, highest + 1 - lowest).Select(Bin)]
        );
    }
}
