using System.Numerics.Tensors;

namespace UnitSelect.Dsp;

/// <summary>
/// Chooses one peak in each period of a voiced run, by dynamic programming. With φ the number of tracked periods
/// since the start, the train minimises Σ (c |φ[k + 1] - φ[k] - 1| - salience[k]), so a skipped period costs c.
/// </summary>
internal static class PulseTrain
{
    private const double DeviationCost = 20;

    // The intervals that count as one period, as fractions of the tracked one.
    private const double Shortest = 0.6;
    private const double Longest = 1.5;

    // The search looks this many periods beyond the nearest peak that could precede another.
    private const double LookBackPeriods = 2;

    // Keeps silence from giving 0 / 0.
    private const double LeastLevel = 1e-12;
    private const int NoNode = -1;

    /// <summary>
    /// Ascending positions in <paramref name="closures"/>. <paramref name="periodAt"/> gives the period at a position;
    /// both are in samples.
    /// </summary>
    public static List<double> Choose(ReadOnlySpan<float> closures, Func<double, double> periodAt)
    {
        List<Node> nodes = [];
        double position = 0;
        double phase = 0;
        for (int i = 1; i < closures.Length - 1; i++)
        {
            if (Peak.IsAt(closures, i))
            {
                double next = Peak.Interpolate(closures, i).Position;
                double period = periodAt((position + next) / 2);
                phase += (next - position) / period;
                position = next;
                (int previous, double cost) = BestPredecessor(nodes, phase);
                nodes.Add(new Node(position, phase, cost - Salience(closures, i, (int)period), previous));
            }
        }

        double endPhase = phase + (closures.Length - position) / periodAt(position);
        return Backtrack(nodes, endPhase);
    }

    /// <summary>Whether an interval of this many tracked periods links two pulses, rather than being a gap.</summary>
    public static bool IsOnePeriod(double periods) => periods >= Shortest && periods <= Longest;

    // The index is NoNode if it is cheapest to start the train at this peak.
    private static (int Index, double Cost) BestPredecessor(List<Node> nodes, double phase)
    {
        (int Index, double Cost) best = (NoNode, UncoveredCost(phase));
        double horizon = double.PositiveInfinity;
        for (int i = nodes.Count - 1; i >= 0 && phase - nodes[i].Phase <= horizon; i--)
        {
            double periods = phase - nodes[i].Phase;
            double cost = nodes[i].Cost + DeviationCost * Math.Abs(periods - 1);
            if (periods >= Shortest)
            {
                horizon = Math.Min(horizon, periods + LookBackPeriods);
                best = cost < best.Cost ? (i, cost) : best;
            }
        }

        return best;
    }

    // The peak's height over the root mean square within a period either way, so that loudness does not count.
    private static double Salience(ReadOnlySpan<float> closures, int index, int period)
    {
        int start = Math.Max(0, index - period);
        int end = Math.Min(closures.Length, index + period + 1);
        double level = Math.Sqrt(TensorPrimitives.SumOfSquares(closures[start..end]) / (end - start));
        return closures[index] / Math.Max(LeastLevel, level);
    }

    // The cost of leaving more than a period without a pulse at either end.
    private static double UncoveredCost(double periods) => DeviationCost * Math.Max(0, periods - 1);

    private static List<double> Backtrack(List<Node> nodes, double endPhase)
    {
        int last = Enumerable
            .Range(0, nodes.Count)
            .OrderBy(i => nodes[i].Cost + UncoveredCost(endPhase - nodes[i].Phase))
            .FirstOrDefault(NoNode);
        List<double> positions = [];
        for (int i = last; i != NoNode; i = nodes[i].Previous)
        {
            positions.Add(nodes[i].Position);
        }

        positions.Reverse();
        return positions;
    }

    /// <summary>A peak, with the cost of the best train that ends on it and the peak before it in that train.</summary>
    private readonly record struct Node(double Position, double Phase, double Cost, int Previous);
}
