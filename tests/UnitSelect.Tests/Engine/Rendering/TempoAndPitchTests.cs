using System.Globalization;
using UnitSelect.Engine.Rendering;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Rendering;

[Collection(nameof(TestVoice))]
public sealed class TempoAndPitchTests(TestVoice test) : IDisposable
{
    private const string Text = "The young farmer gave his mother five oranges, and left. Our singer moved some boats.";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData(0.5, 1)]
    [InlineData(2, 1)]
    [InlineData(1, 0.5)]
    [InlineData(1, 2)]
    [InlineData(0.5, 2)]
    [InlineData(2, 0.5)]
    [InlineData(1.25, 0.8)]
    public void PraatFindsTheLengthAndPitchThatWereAskedFor(double speed, double pitch)
    {
        (short[] plain, short[] changed) = (
            Spoken.By(test.Voice, Text).Samples,
            Spoken.With(test.Voice, Text, new SynthesisOptions { Speed = speed, Pitch = pitch }).Samples
        );
        Assert.Equal(1, changed.Length * speed / plain.Length, 0.02);
        Assert.Equal(1, MedianHertz(changed) / pitch / MedianHertz(plain), 0.03);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ChangedSpeechStreamsLikeTheWholeAndKeepsItsUnits(bool compact)
    {
        using Voice voice = Voice.Open(compact ? test.CompactPath : test.Path);
        var options = new SynthesisOptions { Speed = 0.7, Pitch = 0.6 };
        var whole = Spoken.With(voice, Text, options);
        var synthesizer = new Synthesizer(voice, options);
        synthesizer.Synthesize("Something else first.");
        using SpeechStream stream = synthesizer.Start(Text);
        Assert.Equal(whole.Samples, Spoken.Drain(stream, 37));
        Assert.Equal(Spoken.By(voice, Text).Units.Select(unit => unit.Unit), whole.Units.Select(unit => unit.Unit));
    }

    [Fact]
    public void StretchedNoiseHasNoPeriod()
    {
        var random = new Random(1);
        float[] noise = [.. Enumerable.Range(0, 40_000).Select(_ => random.NextSingle() - 0.5f)];
        var resampler = new GrainResampler(16000, 150);
        resampler.Reset(0);
        List<float> output = [];
        for (int unit = 0; unit < 40; unit++)
        {
            foreach (
                Grain grain in resampler.Resample(
                    800 * unit,
                    [.. Enumerable.Repeat(new Period(80, voiced: false), 10)],
                    new Shape { Stretch = 2 },
                    startsWithBurst: false,
                    endsPhrase: false
                )
            )
            {
                output.AddRange(noise.AsSpan((int)grain.Source, grain.OutputLength));
            }
        }

        // Repeating each 5 ms once would give 0.5 at a lag of 80.
        double Correlation(int lag) =>
            output.Zip(output.Skip(lag), (a, b) => (double)a * b).Sum() / output.Sum(sample => (double)sample * sample);
        Assert.Equal(64_000, output.Count, 80.0);
        Assert.InRange(Enumerable.Range(30, 300).Max(Correlation), 0, 0.15);
    }

    [Fact]
    public void ABurstIsHeardOnceAtAnySpeed() => Assert.All([0.5f, 1, 2, 3], stretch =>
        {
            var resampler = new GrainResampler(16000, 150);
            resampler.Reset(0);
            Grain[] grains =
            [
                .. resampler.Resample(
                    1000,
                    [.. Enumerable.Repeat(new Period(80, voiced: false), 8)],
                    new Shape { Stretch = stretch },
                    startsWithBurst: true,
                    endsPhrase: false
                ),
            ];
            Assert.Equal([1000, 1080], grains.Select(grain => grain.Source).Where(source => source < 1160));
        });

    [Fact]
    public void FactorsOutOfRangeAreRefused()
    {
        Assert.All([0.49, 2.01, double.NaN], speed =>
            Assert.Throws<ArgumentOutOfRangeException>(() =>
                new Synthesizer(test.Voice, new SynthesisOptions { Speed = speed })
            )
        );
        Assert.Equal(2, CliRun.Of("speak", "-v", test.Path, "Hi.", "-o", "-", "--pitch", "3").ExitCode);
    }

    private double MedianHertz(short[] samples)
    {
        using (FileStream file = File.Create(_folder["a.wav"]))
        {
            var writer = AudioWriter.Wav(file, test.Voice.SampleRate);
            writer.Write(samples);
            writer.Finish();
        }

        string script = _folder.Write(
            "median.praat",
            "Read from file: \"a.wav\"\nTo Pitch: 0.005, 55, 450\n"
                + "hertz = Get quantile: 0, 0, 0.5, \"Hertz\"\nwriteInfoLine: hertz\n"
        );
        return double.Parse(Outside.Run("praat", "--run", script), CultureInfo.InvariantCulture);
    }
}
