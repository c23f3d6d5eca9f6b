using System.Numerics.Tensors;
using UnitSelect.Dsp;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Cutting;
using UnitSelect.Indexer.Monitoring;

namespace UnitSelect.Indexer.Training;

/// <summary>
/// Learns the speaker's <see cref="Junction"/> codes. A natural junction is the change of the spectrum across a cut in
/// its own recording. A mismatched one is the difference between two cuts at the same place in the same phone. The
/// codes keep the directions in which mismatches are largest beside natural change.
/// </summary>
internal sealed class JunctionCoder(int sampleRate)
{
    // Narrow enough to part the lowest harmonics, so that they tell of pitch and voice quality too.
    private const int BandCount = 56;

    // Powers are raised to this, much as loudness grows. Logarithms would count quiet bands as much as loud ones.
    private const float Compression = 0.15f;

    // Natural change is measured over this long, with the cut in the middle.
    private const double NaturalStepSeconds = 0.015;

    private const int MostCutsLearntFrom = 20_000;

    private readonly MelBands _bands = new(sampleRate, BandCount);

    /// <summary>One for each unit of the recordings, in order.</summary>
    public static Junction[] Code(CutRecording[] recordings, int sampleRate, BuildMonitor monitor)
    {
        var coder = new JunctionCoder(sampleRate);
        int stride = 1 + (recordings.Sum(recording => recording.Units.Length) / MostCutsLearntFrom);
        CutRecording[] sample = [.. recordings.Where((_, i) => i % stride == 0)];
        ObservedCut[][] observed = monitor.Map(null, sample, coder.Observe);
        Discriminant discriminant = Learn([.. observed.SelectMany(cuts => cuts)]);
        Junction[][] coded = monitor.Map(null, recordings, recording => coder.Code(recording, discriminant));
        return [.. coded.SelectMany(junctions => junctions)];
    }

    private static Discriminant Learn(ObservedCut[] cuts)
    {
        // Shuffled, so that a pair is seldom from one recording.
        new Random(1).Shuffle(cuts);
        return Discriminant.Fit(
            points: [.. cuts.Select(cut => cut.Loudness)],
            signals: [.. cuts.GroupBy(cut => cut.HalfPhone).SelectMany(Mismatches)],
            noises: [.. cuts.Select(cut => cut.NaturalChange)],
            Junction.Directions
        );
    }

    /// <summary>The difference between each cut and the next.</summary>
    private static IEnumerable<float[]> Mismatches(IEnumerable<ObservedCut> cuts) =>
        cuts.Zip(cuts.Skip(1), (one, other) => Difference(one.Loudness, other.Loudness));

    private static float[] Difference(float[] first, float[] second)
    {
        float[] difference = new float[first.Length];
        TensorPrimitives.Subtract(first, second, difference);
        return difference;
    }

    private static byte Centred(float codes) => UnitFeatures.Code(Junction.Centre + codes);

    private ObservedCut[] Observe(CutRecording recording)
    {
        int reach = (int)(NaturalStepSeconds / 2 * sampleRate);
        float[][] before = LoudnessAtCuts(recording, -reach);
        float[][] at = LoudnessAtCuts(recording, offset: 0);
        float[][] after = LoudnessAtCuts(recording, reach);
        return
        [
            .. from unit in Enumerable.Range(0, recording.Units.Length)
            let context = recording.Contexts[unit / 2]
            where !context.IsPause
            let halfPhone = (2 * context[ContextField.Phone]) + (unit % 2)
            select new ObservedCut(halfPhone, at[unit], Difference(after[unit], before[unit])),
        ];
    }

    private Junction[] Code(CutRecording recording, Discriminant discriminant)
    {
        var junctions = new Junction[recording.Units.Length];
        foreach ((int unit, float[] loudness) in LoudnessAtCuts(recording, offset: 0).Index())
        {
            for (int direction = 0; direction < Junction.Directions; direction++)
            {
                float place = discriminant.Place(loudness, direction);
                junctions[unit][direction] = Centred(Junction.CodesPerMismatch * place);
            }

            junctions[unit][Junction.Slope] = Centred(Junction.CodesPerSlope * recording.Units[unit].Start.Slope);
        }

        return junctions;
    }

    /// <summary>The loudness of each band, <paramref name="offset"/> samples after the start of each unit.</summary>
    private float[][] LoudnessAtCuts(CutRecording recording, int offset)
    {
        int[] centres = new int[recording.Units.Length];
        int start = 0;
        for (int unit = 0; unit < centres.Length; unit++)
        {
            centres[unit] = start + offset;
            start += recording.Units[unit].Length;
        }

        // The bands are measured for several cuts at once, each in one lane of a vector.
        float[][] loudness = new float[centres.Length][];
        _bands.Measure(Pcm16.ToFloat(recording.Samples.Span), centres, (first, count, powers) =>
        {
            for (int lane = 0; lane < count; lane++)
            {
                loudness[first + lane] = Array.ConvertAll(powers, power => MathF.Pow(power[lane], Compression));
            }
        });
        return loudness;
    }

    private sealed record ObservedCut(int HalfPhone, float[] Loudness, float[] NaturalChange);
}
