using UnitSelect.Dsp;

namespace UnitSelect.Tests.Dsp;

public class CorrelationTests
{
    [Fact]
    public void TheVectorKernelEqualsTheScalarSumAtEveryLength()
    {
        for (int length = 0; length < 150; length++)
        {
            float[] kernel = SyntheticVowel.Noise(1 + length % 23, 1, seed: length),
                result = new float[length];
            float[] signal = SyntheticVowel.Noise(length + kernel.Length - 1, 1);
            CrossCorrelation.Compute(signal, kernel, result);
            Assert.Equal(
                Enumerable
                    .Range(0, length)
                    .Select(i => kernel.Select((tap, j) => tap * signal[i + j]).Aggregate((a, b) => a + b)),
                result
            );
        }
    }

    [Fact]
    public void TheKernelRefusesASignalThatIsTooShort() =>
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            CrossCorrelation.Compute(new float[64], new float[2], new float[64])
        );

    [Fact]
    public void TheCorrelogramOfASineIsACosineEvenAfterSkippedFrames()
    {
        const int Period = 40;
        var correlogram = new Correlogram(8000, 200, firstLag: 12, lastLag: 160);
        var scan = new Correlogram.Scan(
            correlogram,
            [.. Enumerable.Range(0, 8000).Select(n => (float)double.SinPi(2.0 * n / Period))]
        );
        foreach (int frame in (int[])[0, 1, 4, 90])
        {
            Assert.All(scan.At(frame).ToArray(), (r, i) =>
                Assert.Equal(double.CosPi(2.0 * (12 + i) / Period), r, tolerance: 1e-3)
            );
        }
    }
}
