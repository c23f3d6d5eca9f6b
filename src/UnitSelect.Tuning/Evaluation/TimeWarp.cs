using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace UnitSelect.Tuning.Evaluation;

/// <summary>
/// Dynamic time warping: the cheapest monotonic pairing of two sequences of vectors, from both starts to both ends.
/// </summary>
internal static class TimeWarp
{
    /// <summary>Which of the sequences move on to their next vector.</summary>
    private enum Step : byte
    {
        First,
        Second,
        Both,
    }

    /// <summary>The pairs of indexes, in order.</summary>
    public static List<(int First, int Second)> Align(float[][] first, float[][] second)
    {
        Step[] steps = CheapestSteps(first, second);
        List<(int, int)> path = [];
        int i = first.Length - 1;
        int j = second.Length - 1;
        while (i >= 0 && j >= 0)
        {
            path.Add((i, j));
            Step step = steps[(i * second.Length) + j];
            i -= step == Step.Second ? 0 : 1;
            j -= step == Step.First ? 0 : 1;
        }

        path.Reverse();
        return path;
    }

    /// <summary>For each pair, row by row, the last step of the cheapest path to it.</summary>
    private static Step[] CheapestSteps(float[][] first, float[][] second)
    {
        var steps = new Step[first.Length * second.Length];

        // The costs of the paths to this row and to the one above. Both start with a column that lies before the first.
        float[] row = new float[second.Length + 1];
        float[] above = new float[second.Length + 1];
        above.AsSpan(1).Fill(float.PositiveInfinity);
        for (int i = 0; i < first.Length; i++)
        {
            row[0] = float.PositiveInfinity;
            for (int j = 0; j < second.Length; j++)
            {
                // A diagonal step counts its distance twice, so that no path is cheaper for being shorter.
                float distance = TensorPrimitives.Distance(first[i], second[j]);
                (float cost, Step step) = Cheapest(
                    byBoth: above[j] + distance,
                    byFirst: above[j + 1],
                    bySecond: row[j]
                );
                row[j + 1] = cost + distance;
                steps[(i * second.Length) + j] = step;
            }

            (above, row) = (row, above);
        }

        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (float Cost, Step Step) Cheapest(float byBoth, float byFirst, float bySecond)
    {
        if (byBoth <= byFirst && byBoth <= bySecond)
        {
            return (byBoth, Step.Both);
        }

        return byFirst <= bySecond ? (byFirst, Step.First) : (bySecond, Step.Second);
    }
}
