using System.Numerics;
using UnitSelect.Dsp;

namespace UnitSelect.Tests.Dsp;

public sealed class MelCepstrumTests
{
    [Theory]
    [InlineData(8000)]
    [InlineData(16000)]
    [InlineData(22050)]
    [InlineData(48000)]
    public void EqualsADirectComputation(int rate)
    {
        var random = new Random(1);
        float[] samples =
        [
            .. Enumerable
                .Range(0, rate / 19)
                .Select(n => (float)(0.3 * Math.Sin(n * 0.2) + 0.05 * (random.NextDouble() - 0.5))),
        ];

        float[] cepstra = new MelCepstrum(rate).Analyze(samples);

        Assert.Equal(11 * MelCepstrum.Size, cepstra.Length);
        foreach (int frame in (int[])[0, 3, 8, 10])
        {
            double[] levels = BandLevels(samples, rate, frame);
            for (int k = 0; k < MelCepstrum.Size; k++)
            {
                double expected =
                    (k == 0 ? 1 : Math.Sqrt(2))
                    * levels.Select((level, n) => level * Math.Cos(Math.PI * k * (n + 0.5) / 32)).Average();
                Assert.Equal(expected, cepstra[frame * MelCepstrum.Size + k], 0.005);
            }
        }
    }

    [Fact]
    public void GainMovesOnlyTheFirstCoefficientByItsDecibels()
    {
        var analyzer = new MelCepstrum(16000);
        float[] loud = Harmonics(16000);

        float[] a = Frame(analyzer.Analyze(loud), 10),
            b = Frame(analyzer.Analyze([.. loud.Select(x => x / 10)]), 10);

        Assert.Equal(20, a[0] - b[0], 0.05);
        Assert.All(a.Zip(b).Skip(1), pair => Assert.Equal(pair.First, pair.Second, 0.05));
    }

    [Fact]
    public void TheSameSoundGivesTheSameFrameAtAnotherRate()
    {
        float[] a = Frame(new MelCepstrum(16000).Analyze(Harmonics(16000)), 10),
            b = Frame(new MelCepstrum(44100).Analyze(Harmonics(44100)), 10);

        Assert.All(a.Zip(b), pair => Assert.Equal(pair.First, pair.Second, 0.1));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(79, 1)]
    [InlineData(80, 2)]
    [InlineData(16000, 201)]
    public void DigitalSilenceIsFlatAtTheFloor(int sampleCount, int frameCount)
    {
        float[] cepstra = new MelCepstrum(16000).Analyze(new float[sampleCount]);

        Assert.Equal(frameCount * MelCepstrum.Size, cepstra.Length);
        Assert.All(cepstra.Index(), value =>
            Assert.Equal(value.Index % MelCepstrum.Size == 0 ? -95 : 0, value.Item, 0.001)
        );
    }

    private static float[] Frame(float[] cepstra, int frame) =>
        cepstra.AsSpan(frame * MelCepstrum.Size, MelCepstrum.Size).ToArray();

    private static float[] Harmonics(int rate) =>
        [
            .. Enumerable
                .Range(0, rate / 10)
                .Select(n =>
                    (float)Enumerable.Range(1, 70).Sum(h => 0.02 * Math.Sin(2 * Math.PI * 110 * h * n / rate + h * h))
                ),
        ];

    private static double[] BandLevels(float[] samples, int rate, int frame)
    {
        static double Mel(double hertz) => 2595 * Math.Log10(1 + hertz / 700);
        int reach = rate / 80,
            centre = (int)Math.Round(frame * rate / 200.0, MidpointRounding.AwayFromZero);
        int length = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * reach + 1));
        double step = (Mel(Math.Min(7800, rate / 2)) - Mel(50)) / 33;
        double[] power = new double[32];
        for (int bin = 0; bin < length / 2; bin++)
        {
            Complex sum = 0;
            for (int n = -reach; n <= reach; n++)
            {
                double hann = Math.Pow(Math.Cos(Math.PI * n / (2 * reach)), 2);
                sum += Complex.FromPolarCoordinates(
                    hann * samples.ElementAtOrDefault(centre + n),
                    -2 * Math.PI * bin * n / length
                );
            }

            double meanSquare = 2 * sum.Magnitude * sum.Magnitude / (length * 0.75 * reach);
            for (int band = 0; band < 32; band++)
            {
                power[band] +=
                    meanSquare
                    * Math.Max(0, 1 - Math.Abs((Mel((double)bin * rate / length) - Mel(50)) / step - (band + 1)));
            }
        }

        return [.. power.Select(p => 10 * Math.Log10(p + Math.Pow(10, -9.5)))];
    }
}
