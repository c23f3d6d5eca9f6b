using System.Globalization;
using NAudio.Wave;
using UnitSelect.Tests.Dsp;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

public class AnalyzeCommandTests
{
    [Fact]
    public void PrintsARowEveryFiveMillisecondsWithPitchBridgedOverSilence()
    {
        CliRun run = Analyze(
            16000,
            [
                .. SyntheticVowel.Of(16000, 100, 100).Samples,
                .. new float[8000],
                .. SyntheticVowel.Of(16000, 160, 160).Samples,
            ]
        );
        string[] lines = run.Output.TrimEnd().Split('\n');
        double[][] rows =
        [
            .. lines[1..]
                .Select(line =>
                    line.Split('\t').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];

        Assert.Equal(0, run.ExitCode);
        Assert.Matches("^time\tf0\tvoiced\tpower\tlsf1\t.*\tlsf16$", lines[0]);
        Assert.Equal(301, rows.Length);
        Assert.All(rows, row => Assert.Equal(20, row.Length));
        Assert.Equal([0.25, 100, 1], rows[50][..3], (a, b) => Math.Abs(a - b) <= 0.005 * a);
        Assert.Equal([0.75, 130, 0, -100], rows[150][..4], (a, b) => Math.Abs(a - b) <= 0.03 * Math.Abs(a));
    }

    [Fact]
    public void PrintsZeroPitchIfNothingIsVoiced() =>
        Assert.Contains("\n0.000\t0.00\t0\t-6.02\t", Analyze(8000, [0.5f]).Output);

    [Fact]
    public void RefusesARateBelowEightKilohertz()
    {
        CliRun run = Analyze(6000, new float[600]);
        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains("analysis needs at least 8000 Hz", run.Error);
    }

    [Fact]
    public void NamesAMissingFile()
    {
        using var folder = new TemporaryFolder();
        CliRun run = CliRun.Of("analyze", folder["absent.wav"]);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("absent.wav", run.Error);
    }

    private static CliRun Analyze(int rate, float[] samples)
    {
        using var folder = new TemporaryFolder();
        using (var writer = new WaveFileWriter(folder["clip.wav"], WaveFormat.CreateIeeeFloatWaveFormat(rate, 1)))
        {
            writer.WriteSamples(samples, 0, samples.Length);
        }

        return CliRun.Of("analyze", folder["clip.wav"]);
    }
}
