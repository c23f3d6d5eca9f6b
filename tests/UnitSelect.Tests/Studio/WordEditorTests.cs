using System.Net;
using System.Text.Json;
using UnitSelect.Server.Settings;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Studio;

[Collection(nameof(TestVoice))]
public sealed class WordEditorTests(TestVoice test)
{
    private const string Keys = "<phoneme alphabet=\"x-unitselect\" ph=\"k iy1 z\">";

    [Theory]
    [InlineData("The King, & a cook.", 1, $"<speak>The {Keys}King</phoneme>, &amp; a cook.</speak>")]
    [InlineData("A king\n \nran home", 2, $"<speak><p>A king</p>\n<p>{Keys}ran</phoneme> home</p></speak>")]
    [InlineData("He saw 125 dogs.", 3, $"<speak>He saw one {Keys}hundred</phoneme> twenty five dogs.</speak>")]
    [InlineData(
        "<speak>A <emphasis>king</emphasis> ran</speak>",
        1,
        $"<speak>A <emphasis>{Keys}king</phoneme></emphasis> ran</speak>"
    )]
    [InlineData(
        "<speak>A <phoneme ph='kuk'>king</phoneme> ran</speak>",
        1,
        $"<speak>A {Keys}king</phoneme> ran</speak>"
    )]
    [InlineData("<speak>A <sub alias='good king'>GK</sub></speak>", 2, $"<speak>A good {Keys}king</phoneme></speak>")]
    public async Task NewPhonesAreWrittenAsSsmlThatSpeakReads(string text, int word, string expected)
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        studio.Text = text;
        JsonElement take = await studio.EditAsync("phones", new { word, phones = " k iy1 z " }),
            edited = take.List("words")[word];
        Assert.Equal(expected, studio.Text);
        Assert.Equal("k iy1 z", edited.Text("phones"));
        (byte[] wav, JsonElement[] trace) = studio.Speak();
        Assert.Equal(wav, take.Wav());
        Assert.Equal(
            ["k", "k", "iy", "iy", "z", "z"],
            trace[edited.Whole("first")..(edited.Whole("last") + 1)].Select(unit => unit.Text("phone"))
        );
    }

    [Theory]
    [InlineData("The king ran home.", 1)]
    [InlineData("The king, we know, ran.", 1)]
    [InlineData("The king ran. Did the cook see?", 2)]
    [InlineData("A king\n\nran home", 1)]
    [InlineData("He saw 125 dogs.", 3)]
    [InlineData("The king ran home.", 3)]
    public async Task APauseHasItsExactLengthAndCanBeTakenBack(string text, int word)
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        studio.Text = text;
        JsonElement before = await studio.TakeAsync();
        int last = before.List("words")[word].Whole("last");
        foreach (int milliseconds in (int[])[700, 0, 130])
        {
            await studio.EditAsync("pause", new { word, milliseconds });
            (byte[] wav, JsonElement[] trace) = studio.Speak();
            double next =
                last + 1 < trace.Length
                    ? trace[last + 1].Number("start")
                    : (wav.Length - 44) / 2.0 / FormantSpeaker.Rate;
            Assert.Equal(milliseconds, 1000 * (next - trace[last].Number("end")), tolerance: 1);
        }

        Assert.Equal(before.Wav(), (await studio.EditAsync("pause", new { word })).Wav());
    }

    [Fact]
    public async Task BlankPhonesGiveTheUsualOnesAndLettersStayLetters()
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        studio.Text = "The XAB king ran.";
        static string[] Phones(JsonElement take) => [.. take.List("words").Select(word => word.Text("phones"))];
        string[] before = Phones(await studio.TakeAsync());
        Assert.Equal("ey1", before[2]);
        await studio.EditAsync("phones", new { word = 4, phones = "k iy1 z" });
        await studio.EditAsync("pause", new { word = 1, milliseconds = 50 });
        Assert.Equal(before, Phones(await studio.EditAsync("phones", new { word = 4, phones = "" })));
    }

    [Fact]
    public async Task AWordsOwnPhonesChangeNothingEvenAfterAnAbbreviation()
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        studio.Text = "We ran at 5 p.m. Then he left.";
        JsonElement before = await studio.TakeAsync();
        (int word, JsonElement then) = before.List("words").Index().Single(each => each.Item.Text("word") == "then");
        Assert.Equal(
            before.Wav(),
            (await studio.EditAsync("phones", new { word, phones = then.Text("phones") })).Wav()
        );
    }

    [Fact]
    public async Task ABorrowedVoiceIsEditedInIpa()
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path, settings =>
            settings with
            {
                Voices = [new VoiceSource("test", test.Path) { Options = _ => new() { Language = "fi" } }],
            }
        );
        studio.Text = "Kissa on puussa.";
        JsonElement take = await studio.EditAsync("phones", new { word = 1, phones = "mˈis" });
        Assert.Matches("^mˈ.s$", take.List("words")[1].Text("phones"));
        Assert.Equal(studio.Speak("--language", "fi").Wav, take.Wav());
    }

    [Theory]
    [InlineData("The king", "k qq", "the edit was not made: 'qq' is not a phone of this language")]
    [InlineData("The king", "\"/><k", "the edit was not made: '\"/><k' is not a phone")]
    [InlineData("<speak><![CDATA[The king]]></speak>", "k iy1", "it would change which words are spoken")]
    public async Task AnEditThatCannotBeMadeIsRefused(string text, string phones, string cause)
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        studio.Text = text;
        await studio.TakeAsync();
        Assert.Contains(
            cause,
            await RunningServer.RefusalOf(
                studio.PostAsync("phones", new { word = 1, phones }),
                HttpStatusCode.BadRequest
            )
        );
    }
}
