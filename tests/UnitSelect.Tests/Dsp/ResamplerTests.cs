using System.Runtime.InteropServices;
using UnitSelect.Dsp;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Dsp;

public sealed class ResamplerTests
{
    // The last two pairs have too many phases to store.
    public static TheoryData<int, int> Rates =>
        new()
        {
            { 16_000, 8_000 },
            { 8_000, 16_000 },
            { 44_100, 16_000 },
            { 16_000, 22_050 },
            { 192_000, 4_000 },
            { 16_000, 44_101 },
            { 22_051, 8_000 },
        };

    [Theory]
    [MemberData(nameof(Rates))]
    public void ATonePassesWithItsLevelAndPhase(int from, int to)
    {
        var resampler = new Resampler(from, to);
        foreach (double fractionOfNyquist in new[] { 0.02, 0.5, 0.9 })
        {
            double hertz = fractionOfNyquist * Math.Min(from, to) / 2;
            float[] output = resampler.Convert(Tone(hertz, from));
            Assert.InRange(LargestDifference(output, Tone(hertz, to)), 0, 1e-4);
        }
    }

    [Theory]
    [InlineData(16_000, 8_000, 4_003)]
    [InlineData(16_000, 8_000, 7_000)]
    [InlineData(44_100, 16_000, 8_020)]
    [InlineData(22_051, 8_000, 4_100)]
    public void AToneAboveTheNewNyquistFrequencyIs90DecibelsDown(int from, int to, double hertz)
    {
        float[] output = new Resampler(from, to).Convert(Tone(hertz, from));
        Assert.InRange(LargestDifference(output, new float[output.Length]), 0, Math.Pow(10, -90 / 20.0));
    }

    [SkippableTheory]
    [InlineData(44_100, 16_000)]
    [InlineData(16_000, 8_000)]
    [InlineData(8_000, 22_050)]
    public void AgreesWithSoxOnNoiseInThePassBand(int from, int to)
    {
        using var folder = new TemporaryFolder();
        string input = folder["in.f32"],
            output = folder["out.f32"];
        Outside.Run(
            "sox",
            "-R",
            "-r",
            $"{from}",
            "-n",
            input,
            "synth",
            "1",
            "whitenoise",
            "vol",
            "0.4",
            "sinc",
            "-a",
            "120",
            "-t",
            "300",
            "-3200"
        );
        Outside.Run("sox", "-r", $"{from}", "-c", "1", input, output, "rate", "-v", $"{to}");
        float[] ours = new Resampler(from, to).Convert(Load(input)),
            theirs = Load(output);
        Assert.Equal(theirs.Length, ours.Length);
        Assert.Contains(theirs, sample => sample > 0.1);
        Assert.InRange(LargestDifference(ours, theirs), 0, 1e-4);

        static float[] Load(string path) => MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(path).AsSpan()).ToArray();
    }

    [Theory]
    [MemberData(nameof(Rates))]
    [InlineData(16_000, 16_000)]
    public void AnyChunkingGivesTheSameSamplesWithinMaxOutput(int from, int to)
    {
        var resampler = new Resampler(from, to);
        var stream = new ResamplingStream(resampler);
        var random = new Random(from + to);
        foreach (int length in new[] { 0, 1, 63, 500, 12_000, 12_001 })
        {
            float[] signal = [.. Enumerable.Range(0, length).Select(_ => random.NextSingle() - 0.5f)];
            List<float> streamed = [];
            for (int at = 0, size; at < length; at += size)
            {
                size = Math.Min(length - at, random.Next(1 << random.Next(1, 14)));
                float[] room = new float[stream.MaxOutput(size)];
                streamed.AddRange(room.AsSpan(0, stream.Process(signal.AsSpan(at, size), room)));
            }

            float[] rest = new float[stream.MaxOutput(0)];
            streamed.AddRange(rest.AsSpan(0, stream.Flush(rest)));
            Assert.Equal(Math.Ceiling((double)length * to / from), streamed.Count);
            Assert.Equal(resampler.Convert(signal), streamed);
        }
    }

    [Fact]
    public void ResetForgetsTheSignalAndStreamingAllocatesNothing()
    {
        var resampler = new Resampler(16_000, 22_050);
        var stream = new ResamplingStream(resampler);
        float[] tone = Tone(440, 16_000),
            expected = resampler.Convert(tone),
            output = new float[stream.MaxOutput(tone.Length)];

        long before = GC.GetAllocatedBytesForCurrentThread();
        stream.Process(tone.AsSpan(7, 333), output);
        stream.Reset();
        int count = stream.Process(tone, output);
        count += stream.Flush(output.AsSpan(count));

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(expected, output[..count]);
    }

    [Fact]
    public void EqualRatesCopy() =>
        Assert.Equal(Tone(7_900, 16_000), new Resampler(16_000, 16_000).Convert(Tone(7_900, 16_000)));

    [Theory]
    [InlineData(0, 16_000)]
    [InlineData(16_000, 1_000_000)]
    public void RefusesRatesOutOfRange(int from, int to) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Resampler(from, to));

    /// <summary>A quarter of a second at full scale.</summary>
    private static float[] Tone(double hertz, int rate) =>
        [.. Enumerable.Range(0, rate / 4).Select(at => (float)double.SinPi(2 * hertz * at / rate))];

    /// <summary>Leaves out the ends, where the signal's abrupt start and stop ring.</summary>
    private static double LargestDifference(float[] one, float[] other) =>
        one.Zip(other, (a, b) => Math.Abs(a - b)).Take((one.Length / 8)..^(one.Length / 8)).Max();
}
