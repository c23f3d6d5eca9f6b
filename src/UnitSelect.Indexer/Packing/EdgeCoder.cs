using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Cutting;

namespace UnitSelect.Indexer.Packing;

/// <summary>Fits the codes of <see cref="Edge"/> to a speaker.</summary>
internal static class EdgeCoder
{
    // These floors keep a tiny or monotonous corpus from giving scales that are near 0.
    private const float LeastLsfStep = 1e-4f;
    private const float LeastPitchDeviation = 0.5f;
    private const float LeastLevelRange = 10;

    // At each end of the range of levels, one edge in this many is left outside.
    private const int EdgesPerOutlier = 200;

    public static SpeakerScales Fit(MeasuredEdge[] edges, float medianHertz)
    {
        float[] lsfLows = new float[Edge.LsfOrder];
        float[] lsfSteps = new float[Edge.LsfOrder];
        for (int n = 0; n < Edge.LsfOrder; n++)
        {
            lsfLows[n] = edges.Min(edge => edge.Lsf[n]);
            float range = edges.Max(edge => edge.Lsf[n]) - lsfLows[n];
            lsfSteps[n] = Math.Max(LeastLsfStep, range / byte.MaxValue);
        }

        return new SpeakerScales(medianHertz, PitchDeviation(edges), LevelRange(edges), lsfLows, lsfSteps);
    }

    public static Edge Code(MeasuredEdge measured, SpeakerScales scales)
    {
        var edge = new Edge
        {
            Pitch = (short)MathF.Round(measured.Semitones * Edge.CodesPerSemitone),
            Attenuation = UnitFeatures.Code(-measured.Decibels * Edge.CodesPerDecibel),
            Voiced = (byte)(measured.Voiced ? 1 : 0),
        };
        for (int n = 0; n < Edge.LsfOrder; n++)
        {
            edge.Lsf[n] = UnitFeatures.Code((measured.Lsf[n] - scales.LsfLow[n]) / scales.LsfStep[n]);
        }

        return edge;
    }

    /// <summary>In semitones. The median, which is 0, is counted too, so that there is always a value.</summary>
    private static float PitchDeviation(MeasuredEdge[] edges)
    {
        float[] pitches = [0, .. edges.Where(edge => edge.Voiced).Select(edge => edge.Semitones)];
        return Math.Max(LeastPitchDeviation, TensorPrimitives.StdDev<float>(pitches));
    }

    /// <summary>In dB.</summary>
    private static float LevelRange(MeasuredEdge[] edges)
    {
        float[] levels = Array.ConvertAll(edges, edge => edge.Decibels);
        int outliers = levels.Length / EdgesPerOutlier;
        float quietest = Statistics.OrderStatistic(levels, 1 + outliers);
        float loudest = Statistics.OrderStatistic(levels, levels.Length - outliers);
        return Math.Max(LeastLevelRange, loudest - quietest);
    }
}
