using System.Numerics.Tensors;

namespace UnitSelect.Tuning.Evaluation;

/// <summary>
/// Dynamic time warping: the cheapest monotonic pairing of two sequences of vectors, from both starts to both ends.
/// </summary>
internal static class TimeWarp
{
    /// <summary>A diagonal step counts its distance twice, so that no path is cheaper for being shorter.</summary>
    public static List<(int First, int Second)> Align(float[][] first, float[][] second)
    {
        byte[] steps = new byte[first.Length * second.Length];
        float[] above = new float[second.Length + 1],
            row = new float[second.Length + 1];
        above.AsSpan(1).Fill(float.PositiveInfinity);
        for (int i = 0; i < first.Length; i++, (above, row) = (row, above))
        {
            row[0] = float.PositiveInfinity;
            for (int j = 0; j < second.Length; j++)
            {
                float distance = TensorPrimitives.Distance(first[i], second[j]),
                    both = above[j] + distance;
                (row[j + 1], steps[(i * second.Length) + j]) =
                    both <= above[j + 1] && both <= row[j] ? (both, (byte)3)
                    : above[j + 1] <= row[j] ? (above[j + 1], (byte)1)
                    : (row[j], (byte)2);
                row[j + 1] += distance;
            }
        }

        List<(int, int)> path = [];
        for (int i = first.Length - 1, j = second.Length - 1; i >= 0 && j >= 0; )
        {
            path.Add((i, j));
            byte step = steps[(i * second.Length) + j];
            (i, j) = (i - (step & 1), j - (step >> 1));
        }

        path.Reverse();
        return path;
    }
}
