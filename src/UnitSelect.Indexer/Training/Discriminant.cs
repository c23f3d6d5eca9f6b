using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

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
        _centres = Array.ConvertAll(directions, MeanAlong);

        float MeanAlong(float[] direction) => points.Average(point => TensorPrimitives.Dot(point, direction));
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
        Matrix<double> whitenedSignal = whitening * Scatter(signals, size) * whitening.Transpose();
        Evd<double> eigen = whitenedSignal.Evd(Symmetricity.Symmetric);
        int[] largest = [.. Enumerable.Range(size - count, count).Reverse()];

        // An eigenvalue is the mean square of the differences that matter along its direction.
        double length = Math.Sqrt(largest.Sum(k => eigen.EigenValues[k].Real));
        double scale = length > LeastVariance ? 1 / length : 0;
        float[] Direction(int k)
        {
            Vector<double> unscaled = whitening.TransposeThisAndMultiply(eigen.EigenVectors.Column(k));
            return [.. unscaled.Select(coordinate => (float)(scale * coordinate))];
        }

        return new Discriminant(Array.ConvertAll(largest, Direction), points);
    }

    /// <summary>A point's coordinate along one of the directions.</summary>
    public float Place(ReadOnlySpan<float> point, int direction) =>
        TensorPrimitives.Dot(point, _directions[direction]) - _centres[direction];

    /// <summary>The mean of ddᵀ over the differences d.</summary>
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
