using System.Text.Json.Nodes;
using UnitSelect.Dsp;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Markup;

[Collection(nameof(TestVoice))]
public sealed class SsmlTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void PlainContentSoundsAsPlainText() =>
        Assert.Equal(
            Spoken.By(test.Voice, "The king took 5 keys. He left.").Samples,
            Say("<p><s>The king took<mark name='a'/> 5\n\nkeys</s> <s>He l<w>eft</w>.</s></p><!-- x -->").Samples
        );

    [Theory]
    [InlineData("<sub alias='world wide'>WW</sub> &amp; <![CDATA[more]]>", "world wide and more")]
    [InlineData("<say-as interpret-as='characters'>Nasa 12</say-as>", "n a s a one two")]
    [InlineData("<say-as interpret-as='cardinal'>1984</say-as>", "one thousand nine hundred eighty four")]
    [InlineData("<say-as interpret-as='cardinal'>-2.5</say-as>", "minus two point five")]
    [InlineData("<say-as interpret-as='ordinal'>22</say-as>", "twenty second")]
    [InlineData("<say-as interpret-as='telephone'>555-12</say-as>", "five five five one two")]
    [InlineData("<say-as interpret-as='date' format='dmy'>3.4.2021</say-as>", "april third twenty twenty one")]
    [InlineData(
        "one<metadata>no</metadata><lang xml:lang='fi-FI'> 2 </lang><lang xml:lang='en-GB'>3</lang>",
        "one kaksi three"
    )]
    public void ElementsGiveTheirWords(string content, string words)
    {
        Spoken spoken = Say(content);
        Assert.Equal(words, string.Join(' ', spoken.Words.Select(word => word.Word)));
        Assert.Empty(spoken.Warnings);
    }

    [Theory]
    [InlineData("ipa", "kɪŋ")]
    [InlineData("x-sampa", "&quot;kIN")]
    [InlineData("x-unitselect", "k ih1 ng")]
    public void APhonemeReplacesTheWord(string alphabet, string phones) =>
        Assert.Equal(
            Say("The king left.").Units.Select(unit => unit.Target.Traits),
            Say($"The <phoneme alphabet='{alphabet}' ph='{phones}'>Nguyen</phoneme> left.")
                .Units.Select(unit => unit.Target.Traits)
        );

    [Theory]
    [InlineData(10, 1)]
    [InlineData(35, 1)]
    [InlineData(333, 0.5)]
    [InlineData(2500, 2)]
    public void BreaksAreExactEverywhereAndMarksAreTimed(int milliseconds, double speed)
    {
        string pause = $"<break time='{milliseconds}ms'/>";
        Spoken spoken = Say(
            $"<mark name='a'/>{pause}The king<mark name='b'/>{pause}<mark name='c'/>"
                + $"took <mark name='d'/>keys. {pause}{pause}Good.{pause}<mark name='e'/>",
            speed
        );
        double[] starts = [.. spoken.Words.Select(word => word.Start.TotalMilliseconds)],
            ends = [.. spoken.Words.Select(word => word.End.TotalMilliseconds)];
        double total = 1000.0 * spoken.Samples.Length / test.Voice.SampleRate;
        Assert.All([starts[0], starts[2] - ends[1], (starts[4] - ends[3]) / 2, total - ends[4]], gap =>
            Assert.Equal(milliseconds, gap, 3.0)
        );
        Assert.Equal("abcde", string.Concat(spoken.Marks.Select(mark => mark.Name)));
        Assert.All(spoken.Marks.Zip([0, ends[1], starts[2], starts[3], total]), pair =>
            Assert.Equal(pair.Second, pair.First.Time.TotalMilliseconds, 3.0)
        );
    }

    [Fact]
    public void ABreakIsQuietAndCanStandAloneOrTakeAPauseAway()
    {
        Spoken alone = Say("<break time='0.3s'/><mark name='m'/>");
        Assert.Equal((4800, 300), (alone.Samples.Length, Assert.Single(alone.Marks).Time.TotalMilliseconds));
        Assert.True(Spoken.Decibels(alone.Samples) < Spoken.Decibels(Say("king").Samples) - 20);
        Spoken joined = Say("Good,<break strength='none'/> king.");
        Assert.Equal(joined.Words[0].End, joined.Words[1].Start);
    }

    [Theory]
    [InlineData("<emphasis>", "</emphasis>", 1.15, 1.4, 1.5, 3.5)]
    [InlineData("<emphasis level='reduced'>", "</emphasis>", 0.75, 0.95, -2.5, -0.5)]
    [InlineData("<prosody rate='50%' pitch='+4st'>", "</prosody>", 1.9, 2.1, 3.5, 4.5)]
    [InlineData(
        "<prosody rate='x-fast' pitch='-10%'><prosody rate='-37.5%'>",
        "</prosody></prosody>",
        0.95,
        1.05,
        -2.3,
        -1.3
    )]
    public void LengthAndPitchChangeOnTheWordAlone(
        string open,
        string close,
        double leastLength,
        double mostLength,
        double leastSemitones,
        double mostSemitones
    )
    {
        (Spoken plain, Spoken marked) = (
            Say("The young farmer gave his keys."),
            Say($"The young {open}farmer{close} gave his keys.")
        );
        double Lengthening(int word) =>
            (marked.Words[word].End - marked.Words[word].Start) / (plain.Words[word].End - plain.Words[word].Start);
        Assert.InRange(Lengthening(2), leastLength, mostLength);
        Assert.InRange(12 * Math.Log2(Hertz(marked, 2) / Hertz(plain, 2)), leastSemitones, mostSemitones);
        Assert.Equal(1, Lengthening(5), 0.01);
        Assert.Equal(1, Hertz(marked, 5) / Hertz(plain, 5), 0.01);
    }

    [Fact]
    public void VolumeDurationAndContourAreFollowed()
    {
        Assert.Equal(
            -6,
            Spoken.Decibels(Say("<prosody volume='-6dB'>The young farmer.</prosody>").Samples)
                - Spoken.Decibels(Say("The young farmer.").Samples),
            0.3
        );
        Spoken timed = Say(
            "<prosody duration='2.5s' contour='(0%,-3st) (100%,+5st)'>One young farmer, one woman.</prosody>"
        );
        Assert.Equal(2.5, (timed.Words[^1].End - timed.Words[0].Start).TotalSeconds, 0.05);
        Assert.True(Hertz(timed, 4) > 1.1 * Hertz(timed, 0));
    }

    [Fact]
    public void WordsKnowTheirPlaceInTheDocument()
    {
        const string Document = "<speak>A &amp;\r\n <sub alias='big'>B</sub> king</speak>";
        Assert.Equal(
            ["A", "&amp;", "<sub alias='big'>B</sub>", "king"],
            Spoken
                .With(test.Voice, Document, null, InputFormat.Ssml)
                .Words.Select(word => Document.Substring((int)word.TextStart, word.TextLength))
        );
    }

    [Theory]
    [InlineData("<x:whisper>king</x:whisper>", "input:1:9: <x:whisper> is not supported")]
    [InlineData("<lang xml:lang='../en'>king</lang>", "no built-in language '../en'")]
    [InlineData("<prosody rate='900%'>king</prosody>", "is limited")]
    [InlineData("<say-as interpret-as='riddle'>king</say-as>", "cannot read this as 'riddle'")]
    public void WhatCannotBeFollowedIsSpokenWithAWarning(string content, string warning)
    {
        Spoken spoken = Say(content);
        Assert.Equal("king", Assert.Single(spoken.Words).Word);
        Assert.Contains(warning, Assert.Single(spoken.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("<speak>\n a <s></speak>", "a.ssml:2:9: malformed XML")]
    [InlineData(
        "<?xml version='1.0'?>\n<!DOCTYPE speak [<!ENTITY a 'b'>]><speak>&a;</speak>",
        "a.ssml:2:43: malformed XML: Reference to undeclared entity 'a'"
    )]
    [InlineData("<p>Hello</p>", "a.ssml:1:2: the document must be one <speak>")]
    [InlineData("<speak><break time='soon'/></speak>", "a.ssml:1:9: \"soon\" is not a value for time")]
    [InlineData("<speak><break time='601s'/></speak>", "at most 600 s")]
    [InlineData("<speak><mark/></speak>", "needs the attribute name")]
    public void ABadDocumentNamesLineAndColumnAndWritesNothing(string document, string message)
    {
        CliRun
            .Of("speak", "-v", test.Path, "-f", _folder.Write("a.ssml", document), "-o", _folder["a.wav"])
            .AssertRefused(message);
        Assert.False(File.Exists(_folder["a.wav"]));
    }

    [Fact]
    public void NestingIsLimited() =>
        Assert.All(["emphasis", "desc"], name =>
            Assert.Contains(
                "nested",
                Assert
                    .Throws<InputException>(() => Say(string.Concat(Enumerable.Repeat($"<{name}>", 100_000))))
                    .Message,
                StringComparison.Ordinal
            )
        );

    [Fact]
    public void TheCommandTellsSsmlFromTextThatHoldsABracket()
    {
        JsonNode Timings(params string[] arguments)
        {
            CliRun.Ok(["speak", "-v", test.Path, "-o", _folder["a.wav"], "--timings", _folder["a.json"], .. arguments]);
            return JsonNode.Parse(File.ReadAllText(_folder["a.json"]))!;
        }

        Assert.Equal("here", (string?)Timings(" <speak>Good <mark name='here'/>king</speak>")["marks"]![0]!["name"]);
        Assert.Contains("speaker", Timings("<speaker> if a < b")["words"]!.ToString(), StringComparison.Ordinal);
        Assert.Contains(
            "speak",
            Timings("<speak>king</speak>", "--input", "text")["words"]!.ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void DamagedDocumentsAreSpokenOrRefused()
    {
        var synthesizer = new Synthesizer(test.Voice);
        Mutations.AssertReadOrRefused(
            [
                "<speak>A <break time='20ms'/><emphasis level='strong'>b</emphasis> "
                    + "<say-as interpret-as='date' format='mdy'>1/2/2003</say-as><mark name='m'/></speak>",
                "<speak><prosody pitch='+20Hz' range='x-high' duration='300ms' contour='(0%,+2st) (50%,100Hz)'>"
                    + "a, <phoneme ph='ˈkɪŋ'>k</phoneme></prosody></speak>",
            ],
            600,
            document => synthesizer.Synthesize(document, InputFormat.Ssml)
        );
    }

    private Spoken Say(string content, double speed = 1) =>
        Spoken.With(test.Voice, $"<speak>{content}</speak>", new SynthesisOptions { Speed = speed }, InputFormat.Ssml);

    private double Hertz(Spoken spoken, int word)
    {
        float[] track = new PitchTracker(test.Voice.SampleRate, PitchRange.Wide).Track(Pcm16.ToFloat(spoken.Samples));
        int Frame(TimeSpan time) => (int)(time.TotalSeconds * PitchTracker.FramesPerSecond);
        float[] voiced =
        [
            .. track[Frame(spoken.Words[word].Start)..Frame(spoken.Words[word].End)].Where(hertz => hertz > 0).Order(),
        ];
        return voiced[voiced.Length / 2];
    }
}
