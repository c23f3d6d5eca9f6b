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

    /// <summary>
    /// Ascending positions in <paramref name="closures"/>. <paramref name="periodAt"/> gives the period at a position;
    /// both are in samples.
    /// </summary>
    public static List<double> Choose(ReadOnlySpan<float> closures, Func<double, double> periodAt)
    {
        List<Node> nodes = [];
        double position = 0,
            phase = 0;
        for (int i = 1; i < closures.Length - 1; i++)
        {
            if (Peak.IsAt(closures, i))
            {
                double next = Peak.Interpolate(closures, i).Position,
                    period = periodAt((position + next) / 2);
                (position, phase) = (next, phase + (next - position) / period);
                (int previous, double cost) = BestPredecessor(nodes, phase);
                nodes.Add(new Node(position, phase, cost - Salience(closures, i, (int)period), previous));
            }
        }

        return Backtrack(nodes, phase + (closures.Length - position) / periodAt(position));
    }

    /// <summary>Whether an interval of this many tracked periods links two pulses, rather than being a gap.</summary>
    public static bool IsOnePeriod(double periods) => periods >= Shortest && periods <= Longest;

    // Looks two periods beyond the nearest peak that could precede this one; -1 starts the train.
    private static (int Index, double Cost) BestPredecessor(List<Node> nodes, double phase)
    {
        (int Index, double Cost) best = (-1, Uncovered(phase));
        double horizon = double.PositiveInfinity;
        for (int i = nodes.Count - 1; i >= 0 && phase - nodes[i].Phase <= horizon; i--)
        {
            double periods = phase - nodes[i].Phase,
                cost = nodes[i].Cost + DeviationCost * Math.Abs(periods - 1);
            if (periods >= Shortest)
            {
                horizon = Math.Min(horizon, periods + 2);
                best = cost < best.Cost ? (i, cost) : best;
            }
        }

        return best;
    }

    // The peak's height over the root mean square within a period either way, so that loudness does not count.
    private static double Salience(ReadOnlySpan<float> closures, int index, int period)
    {
        ReadOnlySpan<float> around = closures[
            Math.Max(0, index - period)..Math.Min(closures.Length, index + period + 1)
        ];
        return closures[index] / Math.Max(1e-12, Math.Sqrt(TensorPrimitives.SumOfSquares(around) / around.Length));
    }

    // The cost of leaving more than a period without a pulse at either end.
    private static double Uncovered(double periods) => DeviationCost * Math.Max(0, periods - 1);

    private static List<double> Backtrack(List<Node> nodes, double endPhase)
    {
        int last = Enumerable
            .Range(0, nodes.Count)
            .OrderBy(i => nodes[i].Cost + Uncovered(endPhase - nodes[i].Phase))
            .FirstOrDefault(-1);
        List<double> positions = [];
        for (int i = last; i >= 0; i = nodes[i].Previous)
        {
            positions.Add(nodes[i].Position);
        }

        positions.Reverse();
        return positions;
    }

    private readonly record struct Node(double Position, double Phase, double Cost, int Previous);
}
