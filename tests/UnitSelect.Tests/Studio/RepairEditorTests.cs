using System.Net;
using System.Text.Json;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Studio;

[Collection(nameof(TestVoice))]
public sealed class RepairEditorTests(TestVoice test)
{
    // Four half-phones in "the", and six in "king" and in "cook".
    private const string Twice = "The king saw the cook.";
    private const int King = 4;

    [Theory]
    [InlineData("default")]
    [InlineData("tut")]
    public async Task ASwapIsHeardFromSpeakAndLeavesTheSameWordElsewhereFree(string preset)
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        (studio.Text, studio.Weights) = (Twice, Weights.Preset(preset).ToToml());
        byte[] before = (await studio.TakeAsync()).Wav();
        JsonElement rival = (await studio.AskAsync("rivals", new { place = 2 })).List("rivals")[4];
        JsonElement[] units = await studio.RepairAsync("pin", 2, rival.Whole("unit"));
        Assert.Equal([2], Pinned(units));

        (byte[] wav, JsonElement[] trace) = studio.Speak();
        Assert.Equal(
            (rival.Text("recording"), rival.Number("source_start")),
            (trace[2].Text("recording"), trace[2].Number("source_start"))
        );
        Assert.Equal(rival.Number("target_cost"), trace[2].Number("target_cost"));
        Assert.Equal(wav, (await studio.TakeAsync()).Wav());
        Assert.NotEqual(before, wav);

        await studio.RepairAsync("unpin", 2);
        Assert.Equal(before, studio.Speak().Wav);
        Assert.Empty(Repairs.Parse(studio.Repairs!).Pins);
    }

    [Fact]
    public async Task APinThatTakesInANeighbourKeepsItsUnitsAndFreesThemForGood()
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        studio.Text = Twice;
        JsonElement[] units = (await studio.TakeAsync()).List("units");
        units = await studio.RepairAsync("pin", King, units[King].Whole("unit"));
        units = await studio.RepairAsync("pin", 0, units[0].Whole("unit"));
        Assert.Equal([0, King], Pinned(units));
        Assert.Equal(["king", "the king"], Repairs.Parse(studio.Repairs!).Pins.Select(pin => pin.Words));
        Assert.Equal(0, Assert.Single(Pinned(await studio.RepairAsync("unpin", King))));
        Assert.Empty(Pinned(await studio.RepairAsync("unpin", 0)));
    }

    [Fact]
    public async Task APinnedWordKeepsItsUnitsUnderOtherWeights()
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        studio.Text = "A sheep ran. The judge saw 25 keys.";
        JsonElement take = await studio.TakeAsync(),
            word = take.List("words").Single(each => each.Text("word") == "five");
        Range places = word.Whole("first")..(word.Whole("last") + 1);
        await studio.RepairAsync("pin-word", places.Start.Value + 1);
        studio.Weights = Weights.Preset("tut").ToToml();
        JsonElement[] units = (await studio.TakeAsync()).List("units");
        Assert.Equal(Enumerable.Range(0, units.Length).Take(places), Pinned(units));
        Assert.Equal(
            take.List("units")[places].Select(unit => unit.Whole("unit")),
            units[places].Select(unit => unit.Whole("unit"))
        );
    }

    [Fact]
    public async Task ABanWorksOnAUnitThatAStretchHasPinned()
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        (studio.Text, studio.Repairs) = (
            test.Sentences[0],
            $"[[pin]]\nwords = '{test.Sentences[0]}'\nrecording = 's000'"
        );
        JsonElement[] before = (await studio.TakeAsync()).List("units"),
            after = await studio.RepairAsync("ban", 5);
        Assert.Contains(5, Pinned(before));
        Assert.NotEqual(before[5].Whole("unit"), after[5].Whole("unit"));
        Assert.Equal(Pinned(before).Except([5]), Pinned(after));
    }

    [Fact]
    public async Task ABannedRecordingIsGoneUntilItsEntryIsRemoved()
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        JsonElement take = await studio.TakeAsync();
        string recording = take.List("units")[3].Text("recording");
        await studio.RepairAsync("ban-recording", 3);
        Assert.DoesNotContain(studio.Speak().Trace, unit => unit.Text("recording") == recording);
        Assert.Equal(
            $"Ban all of {recording}",
            Assert.Single((await studio.AskAsync("settings")).List("entries")).GetString()
        );
        studio.Repairs = (await studio.AskAsync("remove-repair", new { entry = 0 })).Text("repairs");
        Assert.Equal(take.Wav(), studio.Speak().Wav);
    }

    [Theory]
    [InlineData("")]
    [InlineData("two words")]
    public async Task AWordThatNoPinCanNameIsRefused(string spelling)
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        studio.Text = $"<speak><phoneme ph='kiz'>{spelling}</phoneme></speak>";
        await studio.TakeAsync();
        Assert.Contains(
            "a pin cannot name this word",
            await RunningServer.RefusalOf(
                studio.PostAsync("repair", new { action = "pin-word", place = 0 }),
                HttpStatusCode.BadRequest
            )
        );
    }

    private static int[] Pinned(JsonElement[] units) =>
        [.. Enumerable.Range(0, units.Length).Where(place => units[place].Is("pinned"))];
}
