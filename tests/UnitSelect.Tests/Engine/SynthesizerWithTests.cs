using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine;

[Collection(nameof(TestVoice))]
public sealed class SynthesizerWithTests(TestVoice test)
{
    private const string Text = "The farmer took five keys. Did he run home?";

    private static readonly (int Rate, double Speed, double Pitch)[] Settings =
    [
        (16000, 1, 1),
        (8000, 2, 1),
        (8000, 1, 0.5),
        (44100, 0.5, 2),
        (16000, 1.3, 1.1),
        (22050, 1, 1),
    ];

    [Theory]
    [InlineData(ProsodySource.Learned, false)]
    [InlineData(ProsodySource.Tilt, true)]
    [InlineData(ProsodySource.Tones, false)]
    public void ItSpeaksAsANewSynthesizerWhateverWasAbandonedBefore(ProsodySource prosody, bool imposes)
    {
        var original = new Synthesizer(test.Voice, new SynthesisOptions { Prosody = prosody, ImposeProsody = imposes });
        foreach ((int rate, double speed, double pitch) in Settings)
        {
            var options = new SynthesisOptions
            {
                Prosody = prosody,
                ImposeProsody = imposes,
                SampleRate = rate,
                Speed = speed,
                Pitch = pitch,
            };
            short[] expected = new Synthesizer(test.Voice, options).Synthesize(Text);
            foreach ((int Rate, double Speed, double Pitch) before in Settings)
            {
                using (
                    SpeechStream abandoned = original
                        .With(before.Rate, before.Speed, before.Pitch)
                        .Start("She is at home, too.")
                )
                {
                    abandoned.Read(new short[3001]);
                }

                Assert.True(
                    expected.AsSpan().SequenceEqual(original.With(rate, speed, pitch).Synthesize(Text)),
                    $"{(rate, speed, pitch)} after {before}"
                );
            }
        }
    }

    [Fact]
    public void AValueReplacesTheOldOneAndNullKeepsIt()
    {
        var original = new Synthesizer(
            test.Voice,
            new SynthesisOptions
            {
                SampleRate = 8000,
                Speed = 2,
                Pitch = 0.8,
            }
        );
        short[] before = original.Synthesize(Text);
        Synthesizer plain = original.With(16000, 1, 1);

        Assert.Equal((8000, 16000), (original.With(speed: 1).SampleRate, plain.SampleRate));
        Assert.Equal(new Synthesizer(test.Voice).Synthesize(Text), plain.Synthesize(Text));
        Assert.Equal(before, plain.With(8000).With(speed: 2).With(pitch: 0.8).With().Synthesize(Text));
        Assert.Equal(before, original.Synthesize(Text));
    }

    [Theory]
    [InlineData("<speak>Take <break time='1s'/>five keys.</speak>", InputFormat.Ssml)]
    [InlineData("_ 50\nm 80\naa 200 50 150\n_ 100\n", InputFormat.Pho)]
    public void DocumentsFollowIt(string input, InputFormat format) =>
        Assert.Equal(
            new Synthesizer(test.Voice, new SynthesisOptions { Speed = 0.7, Pitch = 1.2 }).Synthesize(input, format),
            new Synthesizer(test.Voice).With(speed: 0.7, pitch: 1.2).Synthesize(input, format)
        );

    [Fact]
    public void ThreadsWithDifferentSettingsGetTheirOwnAudio()
    {
        short[][] alone =
        [
            .. Settings.Select(setting =>
                new Synthesizer(test.Voice).With(setting.Rate, setting.Speed, setting.Pitch).Synthesize(Text)
            ),
        ];
        var shared = new Synthesizer(test.Voice);
        Parallel.For(0, 5 * Settings.Length, new ParallelOptions { MaxDegreeOfParallelism = 4 }, i =>
        {
            (int rate, double speed, double pitch) = Settings[i % Settings.Length];
            Assert.True(
                alone[i % Settings.Length].AsSpan().SequenceEqual(shared.With(rate, speed, pitch).Synthesize(Text))
            );
        });
    }

    [Theory]
    [InlineData(3999, null, null, "sampleRate")]
    [InlineData(192_001, null, null, "sampleRate")]
    [InlineData(null, 0.49, null, "speed")]
    [InlineData(null, double.NaN, null, "speed")]
    [InlineData(null, null, 2.01, "pitch")]
    public void AnImpossibleValueIsRefusedByName(int? rate, double? speed, double? pitch, string name) =>
        Assert.Throws<ArgumentOutOfRangeException>(name, () => new Synthesizer(test.Voice).With(rate, speed, pitch));
}
