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

    private const double NaturalStepSeconds = 0.015;
    private const int MostCutsLearntFrom = 20_000;

    private readonly MelBands _bands = new(sampleRate, BandCount);

    /// <summary>One for each unit of the recordings, in order.</summary>
    public static Junction[] Code(CutRecording[] recordings, int sampleRate, BuildMonitor monitor)
    {
        var coder = new JunctionCoder(sampleRate);
        int stride = 1 + (recordings.Sum(recording => recording.Units.Length) / MostCutsLearntFrom);
        CutRecording[] sample = [.. recordings.Where((_, i) => i % stride == 0)];
        Discriminant discriminant = Learn([.. monitor.Map(null, sample, coder.Observe).SelectMany(cuts => cuts)]);
        Junction[][] coded = monitor.Map(null, recordings, recording => coder.Code(recording, discriminant));
        return [.. coded.SelectMany(junctions => junctions)];
    }

    private static Discriminant Learn(ObservedCut[] cuts)
    {
        // Shuffled, so that a pair is seldom from one recording.
        new Random(1).Shuffle(cuts);
        float[][] mismatches =
        [
            .. cuts.GroupBy(cut => cut.HalfPhone)
                .SelectMany(group => group.Zip(group.Skip(1), (one, other) => Difference(one.Sound, other.Sound))),
        ];
        return Discriminant.Fit(
            [.. cuts.Select(cut => cut.Sound)],
            mismatches,
            [.. cuts.Select(cut => cut.Change)],
            Junction.Directions
        );
    }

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
        float[][] before = Sounds(recording, -reach);
        float[][] at = Sounds(recording, 0);
        float[][] after = Sounds(recording, reach);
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
        foreach ((int unit, float[] sound) in Sounds(recording, 0).Index())
        {
            for (int direction = 0; direction < Junction.Directions; direction++)
            {
                junctions[unit][direction] = Centred(Junction.CodesPerMismatch * discriminant.Place(sound, direction));
            }

            junctions[unit][Junction.Slope] = Centred(Junction.CodesPerSlope * recording.Units[unit].Start.Slope);
        }

        return junctions;
    }

    // The loudness of each band, some samples after the start of each unit.
    private float[][] Sounds(CutRecording recording, int offset)
    {
        int[] centres = new int[recording.Units.Length];
        for (int unit = 0, start = offset; unit < centres.Length; start += recording.Units[unit++].Length)
        {
            centres[unit] = start;
        }

        float[][] sounds = new float[centres.Length][];
        _bands.Measure(Pcm16.ToFloat(recording.Samples.Span), centres, (first, count, powers) =>
        {
            for (int lane = 0; lane < count; lane++)
            {
                sounds[first + lane] = Array.ConvertAll(powers, power => MathF.Pow(power[lane], Compression));
            }
        });
        return sounds;
    }

    private sealed record ObservedCut(int HalfPhone, float[] Sound, float[] Change);
}
