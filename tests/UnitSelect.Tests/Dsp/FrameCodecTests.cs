using CsCheck;
using UnitSelect.Dsp;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Dsp;

public sealed class FrameCodecTests
{
    private const int Hop = FrameCodec.Hop;

    [Theory]
    [InlineData(8)]
    [InlineData(Hop)]
    public void TheMdctIsItsDefiningSum(int size)
    {
        float[] frame = SyntheticVowel.Noise(2 * size, 1),
            coefficients = new float[size];
        new Mdct(size).Forward(frame, coefficients);
        for (int k = 0; k < size; k++)
        {
            double sum = frame
                .Select(
                    (x, n) =>
                        x
                        * double.SinPi((n + 0.5) / (2 * size))
                        * double.CosPi((n + 0.5 + (size / 2)) * (k + 0.5) / size)
                )
                .Sum();
            Assert.Equal(Math.Sqrt(2.0 / size) * sum, coefficients[k], 1e-4);
        }
    }

    [Fact]
    public void InverseFramesAddUpToTheSignal()
    {
        var mdct = new Mdct(Hop);
        float[] signal = SyntheticVowel.Noise(5 * Hop, 1),
            coefficients = new float[Hop];
        Assert.InRange(SignalToNoise(signal, OverlapAdd(signal, frame =>
                {
                    mdct.Forward(frame, coefficients);
                    mdct.Inverse(coefficients, frame);
                })), 100, 200);
    }

    [Fact]
    public void RiceCodesReadBack() =>
        Gen.Select(Gen.OneOf(Gen.Int[-40, 40], Gen.Int[-(1 << 23), (1 << 23) - 1]), Gen.Int[0, 20])
            .Array[0, 60]
            .Sample(
                codes =>
                {
                    List<byte> bytes = [];
                    var writer = new RiceCode.Writer(bytes);
                    foreach ((int value, int k) in codes)
                    {
                        writer.Write(value, k);
                    }

                    writer.Finish();
                    var reader = new RiceCode.Reader([.. bytes, .. Enumerable.Repeat((byte)255, 8)]);
                    foreach ((int value, int k) in codes)
                    {
                        Assert.Equal(value, reader.Read(k));
                    }
                },
                seed: "0000000000001",
                iter: 300,
                threads: 1
            );

    [Fact]
    public void RiceCodesHaveTheDocumentedBits()
    {
        List<byte> bytes = [];
        var writer = new RiceCode.Writer(bytes);
        writer.Write(-3, 1);
        writer.Write(1, 2);
        writer.Finish();

        // Lowest first: 5 is 00 1 1, and 2 is 1 01.
        Assert.Equal([0b101_1100], bytes);
    }

    [Fact]
    public void HalvingTheCoarsenessBuysSixDecibelsForAtMostABit()
    {
        float[] speech = Pcm16.ToFloat(new FormantSpeaker("The young judge took three books.", 1).Samples);
        ((float[] coarse, double coarseBits), (float[] fine, double fineBits)) = (
            Code(speech, 0.25f),
            Code(speech, 0.125f)
        );
        Assert.InRange(SignalToNoise(speech, coarse), 18, 40);
        Assert.Equal(6, SignalToNoise(speech, fine) - SignalToNoise(speech, coarse), 1.0);
        Assert.InRange(fineBits - coarseBits, 0.3, 1.05);
    }

    [Fact]
    public void SilenceStaysSilent() =>
        Assert.All(Code(new float[4 * Hop], 0.25f).Signal, sample => Assert.Equal(0, sample));

    [Theory]
    [InlineData(1, 1 / 64f, 40)]
    [InlineData(37, 1 / 64f, 40)]
    [InlineData(100_000, 1 / 64f, 40)]
    [InlineData(37, 2, 6)]
    public void AFullScaleSquareWaveSurvives(int halfPeriod, float coarseness, double leastDecibels)
    {
        float[] square = [.. Enumerable.Range(0, 8 * Hop).Select(n => n / halfPeriod % 2 == 0 ? -1f : 1f)];
        Assert.InRange(SignalToNoise(square, Code(square, coarseness).Signal), leastDecibels, 200);
    }

    private static double SignalToNoise(float[] signal, float[] copy) =>
        10 * Math.Log10(signal.Sum(x => (double)x * x) / signal.Zip(copy, (x, y) => Math.Pow(x - y, 2)).Sum());

    private static (float[] Signal, double BitsPerSample) Code(float[] signal, float coarseness)
    {
        double bits = 0;
        return (OverlapAdd(signal, frame =>
            {
                List<byte> bytes = [];
                new FrameCodec().Encode(frame, coarseness, bytes);
                new FrameCodec().Decode([.. bytes, .. new byte[8]], frame);
                bits += 8 * bytes.Count;
            }), bits / signal.Length);
    }

    private static float[] OverlapAdd(float[] signal, Action<float[]> change)
    {
        float[] padded = [.. new float[Hop], .. signal, .. new float[2 * Hop]],
            sum = new float[padded.Length];
        for (int start = 0; start + (2 * Hop) <= padded.Length; start += Hop)
        {
            float[] frame = padded[start..(start + (2 * Hop))];
            change(frame);
            for (int n = 0; n < frame.Length; n++)
            {
                sum[start + n] += frame[n];
            }
        }

        return sum[Hop..(Hop + signal.Length)];
    }
}
