using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace UnitSelect.Indexer.Training;

/// <summary>
/// Fisher's linear discriminant for differences: the directions v with the largest vᵀSv / vᵀNv, where S is the scatter
/// of differences that matter and N that of harmless ones. They are scaled so that a difference that matters has a
/// mean squared length of 1. Immutable.
/// </summary>
internal sealed class Discriminant
{
    // This share of the mean harmless variance is added in every direction, so that none is trusted for being still.
    private const double Ridge = 0.3;
    private const double LeastVariance = 1e-9;

    private readonly float[][] _directions;
    private readonly float[] _centres;

    private Discriminant(float[][] directions, float[][] points)
    {
        _directions = directions;
        _centres = Array.ConvertAll(directions, v => points.Average(point => TensorPrimitives.Dot(point, v)));
    }

    /// <param name="points">At least one. Their mean is placed at 0.</param>
    /// <param name="signals">Differences that matter.</param>
    /// <param name="noises">Harmless differences.</param>
    /// <param name="count">How many directions to keep.</param>
    public static Discriminant Fit(float[][] points, float[][] signals, float[][] noises, int count)
    {
        int size = points[0].Length;
        Matrix<double> noise = Scatter(noises, size);
        noise += Matrix<double>.Build.DenseDiagonal(size, (Ridge * noise.Trace() / size) + LeastVariance);

        // With N = LLᵀ, the directions are L⁻ᵀu for the eigenvectors u of L⁻¹SL⁻ᵀ. Eigenvalues come in ascending order.
        Matrix<double> whitening = noise.Cholesky().Factor.Inverse();
        var eigen = (whitening * Scatter(signals, size) * whitening.Transpose()).Evd(Symmetricity.Symmetric);
        int[] largest = [.. Enumerable.Range(size - count, count).Reverse()];
        double length = Math.Sqrt(largest.Sum(k => eigen.EigenValues[k].Real));
        double scale = length > LeastVariance ? 1 / length : 0;
        float[] Direction(int k) =>
            [.. whitening.TransposeThisAndMultiply(eigen.EigenVectors.Column(k)).Select(v => (float)(scale * v))];
        return new Discriminant(Array.ConvertAll(largest, Direction), points);
    }

    public float Place(ReadOnlySpan<float> point, int direction) =>
        TensorPrimitives.Dot(point, _directions[direction]) - _centres[direction];

    private static Matrix<double> Scatter(float[][] differences, int size)
    {
        double[] sums = new double[size * size];
        double[] row = new double[size];
        foreach (float[] difference in differences)
        {
            TensorPrimitives.ConvertTruncating<float, double>(difference, row);
            for (int i = 0; i < size; i++)
            {
                Span<double> column = sums.AsSpan(i * size, size);
                TensorPrimitives.MultiplyAdd(row, row[i] / differences.Length, column, column);
            }
        }

        return Matrix<double>.Build.Dense(size, size, sums);
    }
}
