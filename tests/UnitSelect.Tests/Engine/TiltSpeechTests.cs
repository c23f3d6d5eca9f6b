using UnitSelect.Dsp;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine;

[Collection(nameof(TestVoice))]
public sealed class TiltSpeechTests(TestVoice fixture)
{
    private string[] Words =>
        fixture.UnseenSentences[0].TrimEnd('.', '?', '!').Replace(",", "", StringComparison.Ordinal).Split(' ');

    [Fact]
    public void AQuestionEndsHigherThanAStatement()
    {
        float Ending(string modality) =>
            Pitch(Speak($"{{Modality:{modality}}} {string.Join(' ', Words)}").Samples)[^8..].Order().ElementAt(4);
        Assert.InRange(12 * Math.Log2(Ending("YN-question") / Ending("Statement")), 2, 20);
    }

    [Fact]
    public void FocusRaisesAndLengthensItsWord()
    {
        short[] Word(string tag)
        {
            (short[] samples, List<WordTiming> words) = Speak($"{Words[0]} {tag} {string.Join(' ', Words[1..])}");
            return samples[
                (int)(words[1].Start.TotalSeconds * fixture.Voice.SampleRate)..(int)(
                    words[1].End.TotalSeconds * fixture.Voice.SampleRate
                )
            ];
        }

        (short[] plain, short[] focused) = (Word(""), Word("{Focus}"));
        Assert.InRange((double)focused.Length / plain.Length, 1.05, 2);
        Assert.InRange(12 * Math.Log2(Pitch(focused).Average() / Pitch(plain).Average()), 0.5, 12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void ABorderIsHeardAsAPause(int prominence)
    {
        List<WordTiming> words = Speak($"{Words[0]} {Words[1]} {{BorderProminence:{prominence}}} {Words[2]}").Words;
        Assert.Equal(50 * prominence, (words[2].Start - words[1].End).TotalMilliseconds, 10.0);
    }

    [Fact]
    public void TheCommandLineReadsMarkupWithAnyProsody()
    {
        string text = string.Join(' ', Words);
        CliRun Run(params string[] args) => CliRun.Of(["speak", "-v", fixture.Path, "-o", "-", "--raw", .. args]);
        CliRun marked = Run("--input", "verbmobil", "{Given:1} " + text),
            tilted = Run("--input", "verbmobil", "--prosody", "tilt", text);
        Assert.Contains("text:1:1: the tag 'Given' is unknown", marked.Error, StringComparison.Ordinal);
        Assert.Equal(Run(text).Bytes, marked.Bytes);
        Assert.Equal(Run("--prosody", "tilt", text).Bytes, tilted.Bytes);
        Assert.NotEqual(marked.Bytes, tilted.Bytes);
        Run("--input", "verbmobil", "{Focus").AssertRefused("text:1:1: this tag is not closed");
    }

    private float[] Pitch(short[] samples) =>
        Array.FindAll(
            new PitchTracker(fixture.Voice.SampleRate, PitchRange.Wide).Track(
                Array.ConvertAll(samples, sample => sample / 32768f)
            ),
            hertz => hertz > 0
        );

    private (short[] Samples, List<WordTiming> Words) Speak(string markup)
    {
        using SpeechStream stream = new Synthesizer(
            fixture.Voice,
            new SynthesisOptions { Prosody = ProsodySource.Tilt, ImposeProsody = true }
        ).Start(markup, InputFormat.Verbmobil);
        List<WordTiming> words = [];
        stream.WordSpoken += (_, word) => words.Add(word);
        return ([.. Spoken.Drain(stream, 4096)], words);
    }
}
