using System.Runtime.InteropServices;
using UnitSelect.Audio;
using UnitSelect.Dsp;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Dsp;

public class LsfAnalyzerTests
{
    private const int Order = LsfAnalyzer.Order;

    [SkippableFact]
    public void AgreesWithSptkOnRealSpeech()
    {
        using var folder = new TemporaryFolder();
        (float[] samples, int rate) = AudioReader.Read(Path.Combine(Outside.RussianCorpus, "wav", "ru_0001.wav"));
        File.WriteAllBytes(folder["in"], MemoryMarshal.AsBytes<float>([.. samples.Select(value => 32768 * value)]));

        // The first call skips the test if SPTK is missing. The shell carries its binary output.
        Outside.Run("sptk", "step", "-l", "1");
        Outside.Run(
            "sh",
            "-c",
            """sptk frame -l 400 -p 80 "$0" | sptk window -l 400 -w 1 -n 0 | sptk lpc -l 400 -m 16 | """
                + """sptk lpc2lsp -m 16 -n 4096 -p 16 -d 1e-12 > "$1" """,
            folder["in"],
            folder["out"]
        );

        // Each of SPTK's rows starts with the gain.
        float[][] rows =
        [
            .. MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(folder["out"])).ToArray().Chunk(Order + 1),
        ];
        Assert.InRange(rows.Length, samples.Length / 80, samples.Length / 80 + 1);
        Assert.InRange(
            rows.SelectMany((row, frame) => Analyze(samples, rate, 80 * frame).Zip(row[1..], (a, b) => Math.Abs(a - b)))
                .Max(),
            0,
            1e-4
        );
    }

    [Fact]
    public void RecoversTheAnglesThatAPredictorWasBuiltFrom()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 200; trial++)
        {
            double[] angles =
            [
                .. Enumerable
                    .Range(0, Order)
                    .Select(i => (i + 0.52 + 0.96 * random.NextDouble()) * Math.PI / (Order + 1)),
            ];
            double[] sum = WithRoots([1, 1], angles.Where((_, i) => i % 2 == 0)),
                difference = WithRoots([1, -1], angles.Where((_, i) => i % 2 == 1));
            float[] lsf = new float[Order];
            LineSpectralFrequencies.FromPredictor([.. sum.Zip(difference, (p, q) => (p + q) / 2).Take(Order + 1)], lsf);
            Assert.All(angles.Zip(lsf), pair => Assert.Equal(pair.First, pair.Second, tolerance: 1e-5));
        }
    }

    [Theory]
    [InlineData(-1000)]
    [InlineData(50)]
    [InlineData(1000)]
    public void SilenceGivesEqualSpacing(int centre) =>
        Assert.All(Analyze(new float[100], 16000, centre), (angle, i) =>
            Assert.Equal((i + 1) * Math.PI / (Order + 1), angle, tolerance: 1e-5)
        );

    [Theory]
    [InlineData(8000, 0)]
    [InlineData(8000, 4000)]
    [InlineData(16000, 1000)]
    [InlineData(48000, 60)]
    [InlineData(192000, 440)]
    public void APureToneGivesAscendingAnglesWithOneAtTheTone(int rate, double hertz)
    {
        float[] lsf = Analyze(
            [.. Enumerable.Range(0, rate / 10).Select(n => (float)double.CosPi(2 * hertz * n / rate))],
            rate,
            rate / 20
        );
        Assert.All(lsf.Prepend(0).Zip(lsf.Append(MathF.PI)), pair => Assert.True(pair.First < pair.Second));
        Assert.InRange(lsf.Min(angle => Math.Abs(angle * rate / Math.Tau - hertz)), 0, 40);
    }

    private static float[] Analyze(float[] samples, int rate, int centre)
    {
        float[] lsf = new float[Order];
        new LsfAnalyzer(rate).Analyze(samples, centre, lsf);
        return lsf;
    }

    // Multiplies by 1 - 2 cos ω z⁻¹ + z⁻² for each angle.
    private static double[] WithRoots(double[] polynomial, IEnumerable<double> angles) =>
        angles.Aggregate(polynomial, (p, angle) =>
            [
                .. Enumerable
                    .Range(0, p.Length + 2)
                    .Select(i =>
                        p.ElementAtOrDefault(i)
                        - 2 * Math.Cos(angle) * p.ElementAtOrDefault(i - 1)
                        + p.ElementAtOrDefault(i - 2)
                    ),
            ]
        );
}
