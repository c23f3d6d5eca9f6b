using System.Numerics.Tensors;

namespace UnitSelect.Dsp;

/// <summary>
/// Chooses one peak of the excitation in each period of a voiced stretch, by dynamic programming: high peaks are
/// rewarded, and intervals pay for differing from the tracked period.
/// </summary>
internal static class PulseTrain
{
    // Intervals, as fractions of the tracked period.
    private const double Shortest = 0.6;
    private const double Longest = 1.5;
    private const double DeviationCost = 4;
    private const double Bias = 0;

    /// <summary>
    /// Ascending positions in <paramref name="pulses"/>. <paramref name="periodAt"/> gives the period at a position;
    /// both are in samples. The train has a gap only where there is no peak to continue it.
    /// </summary>
    public static List<double> Choose(ReadOnlySpan<float> pulses, Func<double, double> periodAt)
    {
        List<Node> nodes = [];
        int best = -1, settled = 0;
        for (int i = 1; i < pulses.Length - 1; i++)
        {
            if (!Peak.IsAt(pulses, i))
            {
                continue;
            }

            Peak peak = Peak.Interpolate(pulses, i);
            double period = periodAt(peak.Position);

            // Peaks too far back to be the previous pulse can still be followed, across a gap.
            for (; settled < nodes.Count && nodes[settled].Position < peak.Position - Longest * period; settled++)
            {
                best = best < 0 || nodes[settled].Cost < nodes[best].Cost ? settled : best;
            }

            (int previous, double cost) = best < 0 ? (-1, Uncovered(peak.Position, period)) : (best, nodes[best].Cost + DeviationCost);
            for (int j = nodes.Count - 1; j >= settled; j--)
            {
                Node node = nodes[j];
                double ratio = 2 * (peak.Position - node.Position) / (period + node.Period);
                double through = node.Cost + DeviationCost * Math.Abs(ratio - 1);
                if (ratio >= Shortest && through < cost)
                {
                    (previous, cost) = (j, through);
                }
            }

            nodes.Add(new Node(peak.Position, period, cost - Salience(pulses, i, (int)period), previous));
        }

        return Backtrack(nodes, pulses.Length);
    }

    // The peak's height against the largest excursion within a period either way: at most 1, whatever the loudness.
    private static double Salience(ReadOnlySpan<float> pulses, int index, int period)
    {
        ReadOnlySpan<float> around = pulses[Math.Max(0, index - period)..Math.Min(pulses.Length, index + period + 1)];
        return pulses[index] / Math.Max(1e-12, Math.Sqrt(TensorPrimitives.SumOfSquares(around) / around.Length)) / 3 - Bias;
    }

    // The cost of leaving more than a period without a pulse at either end.
    private static double Uncovered(double samples, double period) => DeviationCost * Math.Max(0, samples / period - 1);

    private static List<double> Backtrack(List<Node> nodes, int length)
    {
        int last = -1;
        double lowest = double.PositiveInfinity;
        for (int i = 0; i < nodes.Count; i++)
        {
            double cost = nodes[i].Cost + Uncovered(length - nodes[i].Position, nodes[i].Period);
            if (cost < lowest)
            {
                (last, lowest) = (i, cost);
            }
        }

        List<double> positions = [];
        for (int i = last; i >= 0; i = nodes[i].Previous)
        {
            positions.Add(nodes[i].Position);
        }

        positions.Reverse();
        return positions;
    }

    private readonly record struct Node(double Position, double Period, double Cost, int Previous);
}
