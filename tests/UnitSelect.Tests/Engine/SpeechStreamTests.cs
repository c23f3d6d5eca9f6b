using CsCheck;
using NAudio.Wave;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine;

[Collection(nameof(TestVoice))]
public sealed class SpeechStreamTests(TestVoice test)
{
    private const string Text = "Dr. King took 1,204 books, and left. Was it $5.50?\n\nYes";

    [Theory]
    [InlineData(16000)]
    [InlineData(8000)]
    [InlineData(44100)]
    public void StreamedAudioEqualsOneShotAudio(int rate)
    {
        var synthesizer = new Synthesizer(test.Voice, new SynthesisOptions { SampleRate = rate });
        short[] whole = synthesizer.Synthesize(Text);
        Assert.Equal(new Synthesizer(test.Voice).Synthesize(Text).Length * (rate / 16000.0), whole.Length, 1.0);
        Gen.Select(Gen.Int[1, Text.Length], Gen.OneOf(Gen.Int[1, 20], Gen.Int[1, 50_000]), Gen.Bool)
            .Sample(
                (pieceLength, bufferLength, drains) =>
                {
                    using SpeechStream stream = synthesizer.Start();
                    (List<short> samples, short[] buffer) = ([], new short[bufferLength]);
                    foreach (char[] piece in Text.Chunk(pieceLength))
                    {
                        stream.Append(piece);
                        samples.AddRange(
                            drains ? [.. Spoken.Drain(stream, bufferLength)] : buffer[..stream.Read(buffer)]
                        );
                        Assert.False(stream.IsFinished);
                    }

                    stream.Complete();
                    Assert.True(whole.AsSpan().SequenceEqual([.. samples, .. Spoken.Drain(stream, bufferLength)]));
                    Assert.True(stream.IsFinished);
                },
                seed: "0000000000001",
                iter: 30,
                threads: 1
            );
    }

    [Theory]
    [InlineData(16000)]
    [InlineData(8000)]
    public void AnAbandonedStreamLeavesNoTraceInTheNext(int rate)
    {
        var synthesizer = new Synthesizer(test.Voice, new SynthesisOptions { SampleRate = rate });
        short[] first = synthesizer.Synthesize(Text);
        using (SpeechStream abandoned = synthesizer.Start("Is the young woman at home? She is."))
        {
            abandoned.WordSpoken += (_, word) => Assert.NotEqual("doctor", word.Word);
            abandoned.Read(new short[9001]);
        }

        Assert.Equal(first, synthesizer.Synthesize(Text));
    }

    [Theory]
    [InlineData(16000, ". ")]
    [InlineData(8000, ". ")]
    [InlineData(16000, " ")]
    public void NothingIsAllocatedInSteadyStateHoweverLongTheText(int rate, string separator)
    {
        using SpeechStream stream = new Synthesizer(test.Voice, new SynthesisOptions { SampleRate = rate }).Start();
        (string piece, short[] buffer) = ($"the young farmer took 25 blorptastic apples{separator}", new short[1000]);
        (long Bytes, long Samples) Speak(int times)
        {
            long before = GC.GetAllocatedBytesForCurrentThread(),
                samples = 0;
            for (int i = 0; i < times; i++)
            {
                stream.Append(piece);
                while (stream.Read(buffer) is > 0 and int count)
                {
                    samples += count;
                }
            }

            return (GC.GetAllocatedBytesForCurrentThread() - before, samples);
        }

        Speak(200);
        (long bytes, long spoken) = Speak(500);
        Assert.Equal(0, bytes);
        Assert.True(spoken > 1000L * rate);
    }

    [Theory]
    [InlineData(16000)]
    [InlineData(22050)]
    public void TimingsAgreeWithTheAudioAndTheText(int rate)
    {
        const string Written = "My mother, 21 dogs. At noon.";
        using SpeechStream stream = new Synthesizer(test.Voice, new SynthesisOptions { SampleRate = rate }).Start(
            Written
        );
        (List<WordTiming> words, List<PhoneTiming> phones) = ([], []);
        stream.WordSpoken += (_, word) => words.Add(word);
        stream.PhoneSpoken += (_, phone) => phones.Add(phone);
        short[] samples = [.. Spoken.Drain(stream, 777)];
        double Level(TimeSpan start, TimeSpan end) =>
            Spoken.Decibels(samples[(int)(start.TotalSeconds * rate)..(int)(end.TotalSeconds * rate)]);

        Assert.Equal(["my", "mother", "twenty", "one", "dogs", "at", "noon"], words.Select(word => word.Word));
        Assert.Equal(
            ["My", "mother", "21", "21", "dogs", "At", "noon"],
            words.Select(word => Written.Substring((int)word.TextStart, word.TextLength))
        );
        Assert.Equal(
            (phones[0].Start, phones[1].End, "m", "aɪ"),
            (words[0].Start, words[0].End, phones[0].Name, phones[1].Ipa)
        );
        Assert.All(phones.Zip(phones.Skip(1)), pair =>
            Assert.True(pair.First.Start < pair.First.End && pair.First.End <= pair.Second.Start)
        );
        TimeSpan margin = TimeSpan.FromMilliseconds(25);
        double silence = Math.Max(
            Level(words[4].End + margin, words[5].Start - margin),
            Level(words[^1].End + margin, TimeSpan.FromSeconds((samples.Length - 1.0) / rate))
        );
        Assert.All(phones, phone => Assert.True(Level(phone.Start, phone.End) > silence + 12, phone.Name));
    }

    [Fact]
    public void TheSampleProviderGivesTheSameAudio()
    {
        var synthesizer = new Synthesizer(test.Voice);
        using SpeechStream stream = synthesizer.Start(Text);
        ISampleProvider provider = stream.ToSampleProvider();
        (List<float> samples, float[] buffer) = ([], new float[2500]);
        while (provider.Read(buffer) is > 0 and int count)
        {
            samples.AddRange(buffer[..count]);
        }

        Assert.Equal(WaveFormat.CreateIeeeFloatWaveFormat(16000, 1), provider.WaveFormat);
        Assert.Equal(synthesizer.Synthesize(Text).Select(sample => sample / 32768f), samples);
    }

    [Fact]
    public void MisuseIsRefused()
    {
        SpeechStream stream = new Synthesizer(test.Voice).Start(Text);
        Assert.Throws<InvalidOperationException>(() => stream.Append("more"));
        stream.WordSpoken += (_, _) => stream.Read(new short[1]);
        Assert.Throws<InvalidOperationException>(() => stream.Read(new short[30_000]));
        stream.Dispose();
        stream.Dispose();
        Assert.Throws<ObjectDisposedException>(() => stream.Read(new short[1]));
    }

    [Fact]
    public void AStreamWhoseHandlerFailedCannotGoOnWithAGap()
    {
        var synthesizer = new Synthesizer(test.Voice);
        using (SpeechStream stream = synthesizer.Start(Text))
        {
            stream.WordSpoken += (_, word) => ArgumentOutOfRangeException.ThrowIfEqual(word.Word, "king");
            Assert.Throws<ArgumentOutOfRangeException>(() => Spoken.Drain(stream, 1000));
            Assert.Throws<InvalidOperationException>(() => stream.Read(new short[1000]));
        }

        Assert.Equal(new Synthesizer(test.Voice).Synthesize(Text), synthesizer.Synthesize(Text));
    }

    [Theory]
    [InlineData(16000)]
    [InlineData(8000)]
    public void AHandlerMayCompleteTheText(int rate)
    {
        var synthesizer = new Synthesizer(test.Voice, new SynthesisOptions { SampleRate = rate });
        using SpeechStream stream = synthesizer.Start();
        stream.WordSpoken += (_, _) => stream.Complete();
        stream.Append(Text);
        short[] samples = new short[30 * rate];
        Assert.Equal(synthesizer.Synthesize(Text), samples[..stream.Read(samples)]);
        Assert.True(stream.IsFinished);
    }

    [Fact]
    public void AHandlerMayDisposeTheStreamAndTheVoice()
    {
        var voice = Voice.Open(test.Path);
        SpeechStream stream = new Synthesizer(voice).Start(Text);
        voice.Dispose();
        stream.WordSpoken += (_, _) => stream.Dispose();
        short[] samples = new short[30_000];
        Assert.Equal(samples.Length, stream.Read(samples));
        Assert.Equal(new Synthesizer(test.Voice).Synthesize(Text)[..samples.Length], samples);
        Assert.Throws<ObjectDisposedException>(() => stream.Read(samples));
    }
}
