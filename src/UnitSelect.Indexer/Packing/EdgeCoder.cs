using System.Numerics.Tensors;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Cutting;

namespace UnitSelect.Indexer.Packing;

/// <summary>Fits the codes of <see cref="Edge"/> to a speaker.</summary>
internal static class EdgeCoder
{
    public static SpeakerScales Fit(MeasuredEdge[] edges, float medianHertz)
    {
        float[] low = [.. Enumerable.Range(0, Edge.LsfOrder).Select(n => edges.Min(edge => edge.Lsf[n]))];
        float[] step =
        [
            .. low.Select((least, n) => Math.Max(1e-4f, (edges.Max(edge => edge.Lsf[n]) - least) / byte.MaxValue)),
        ];
        float[] pitches = [0, .. edges.Where(edge => edge.Voiced).Select(edge => edge.Semitones)];
        float[] levels = [.. edges.Select(edge => edge.Decibels).Order()];
        return new SpeakerScales(
            medianHertz,
            Math.Max(0.5f, TensorPrimitives.StdDev<float>(pitches)),
            Math.Max(10, levels[^(1 + (levels.Length / 200))] - levels[levels.Length / 200]),
            low,
            step
        );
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
}
