using System.Globalization;
using UnitSelect.Audio;
using UnitSelect.Dsp;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Dsp;

/// <summary>Pitch and marks of a real male voice against Praat's autocorrelation pitch.</summary>
public class PraatAgreementTests
{
    private const int Recordings = 3;

    private const string Script = """
        form Pitch
            sentence Path
        endform
        Read from file: path$
        duration = Get total duration
        To Pitch: 0.005, 60, 600
        for frame from 0 to duration * 200
            hertz = Get value at time: frame / 200, "Hertz", "linear"
            appendInfoLine: if hertz = undefined then 0 else hertz fi
        endfor
        """;

    [SkippableTheory]
    [InlineData(8000)]
    [InlineData(16000)]
    [InlineData(22050)]
    [InlineData(44100)]
    [InlineData(48000)]
    public void PitchAndMarkSpacingAgreeWithPraat(int rate)
    {
        using var folder = new TemporaryFolder();
        List<(float Ours, float Praat)> frames = [],
            periods = [];
        foreach (
            string path in Directory
                .GetFiles(Path.Combine(Outside.RussianCorpus, "wav"))
                .Order(StringComparer.Ordinal)
                .Take(Recordings)
        )
        {
            float[] praat =
            [
                .. Outside
                    .Run("praat", "--run", folder.Write("pitch.praat", Script), path)
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Select(line => float.Parse(line, CultureInfo.InvariantCulture)),
            ];
            Outside.Run("sox", "-R", path, "-r", rate.ToString(CultureInfo.InvariantCulture), folder["clip.wav"]);
            float[] samples = AudioReader.Read(folder["clip.wav"]).Samples,
                track = new PitchTracker(rate, PitchRange.Wide).Track(samples);
            Assert.True(Polarity.Measure(samples, rate, track) > 0);
            frames.AddRange(track.Zip(praat));

            PitchMark[] marks = new PitchMarker(rate).Mark(samples, track);
            periods.AddRange(
                marks
                    .Zip(marks[1..])
                    .Where(pair => pair.First.Voiced && pair.Second.Voiced)
                    .Select(pair =>
                        (
                            (float)rate / (pair.Second.Position - pair.First.Position),
                            praat[
                                (int)
                                    Math.Round(
                                        (pair.First.Position + pair.Second.Position)
                                            / 2.0
                                            / rate
                                            * PitchTracker.FramesPerSecond
                                    )
                            ]
                        )
                    )
            );
        }

        Assert.InRange(ShareWithin(0.2, frames), 0.98, 1);
        Assert.InRange(frames.Average(frame => frame.Ours > 0 == frame.Praat > 0 ? 1 : 0), 0.95, 1);
        Assert.InRange(ShareWithin(0.05, periods), 0.92, 1);
        Assert.InRange(periods.Count / frames.Sum(frame => frame.Praat / PitchTracker.FramesPerSecond), 0.93, 1.05);
    }

    private static double ShareWithin(double tolerance, List<(float Ours, float Praat)> pairs) =>
        pairs
            .Where(pair => pair is { Ours: > 0, Praat: > 0 })
            .Average(pair => Math.Abs(pair.Ours / pair.Praat - 1) <= tolerance ? 1 : 0);
}
