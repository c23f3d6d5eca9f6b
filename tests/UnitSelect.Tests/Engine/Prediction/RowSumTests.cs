using UnitSelect.Engine.Prediction;

namespace UnitSelect.Tests.Engine.Prediction;

[Trait("Category", "Kernel")]
public sealed class RowSumTests
{
    [Theory]
    [InlineData(16, 16)]
    [InlineData(80, 64)]
    [InlineData(128, 208)]
    public void RectifiedSparseProductEqualsTheDenseLayer(int inputs, int width)
    {
        var random = new Random(width);
        float[] Values(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextSingle() - 0.5f)];
        (float[] activations, float[] matrix) = (Values(inputs), Values((inputs + 1) * width));
        (int[] rows, float[] scales, float[] sum) = (new int[inputs + 1], new float[inputs + 1], new float[width]);
        RowSum.Compute(matrix, rows.AsSpan(0, RowSum.Rectify(activations, rows, scales)), scales, sum);
        Assert.All(sum, (actual, j) =>
            Assert.Equal(
                matrix[(inputs * width) + j]
                    + Enumerable.Range(0, inputs).Sum(i => Math.Max(0.0, activations[i]) * matrix[(i * width) + j]),
                actual,
                1e-5
            )
        );
    }

    [Fact]
    public void ARowOutsideTheMatrixIsRefused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => RowSum.Compute(new float[32], [2], [1], new float[16]));
}
