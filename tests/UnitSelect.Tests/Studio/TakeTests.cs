using System.Net;
using System.Text.Json;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Units;
using UnitSelect.Server.Settings;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Studio;

[Collection(nameof(TestVoice))]
public sealed class TakeTests(TestVoice test)
{
    private const int WavHeaderBytes = 44;

    [Theory]
    [InlineData("The judge took 25 keys. Did the cook see?")]
    [InlineData("<speak>A <emphasis>huge</emphasis> zebra<break time='1s'/> ran.</speak>")]
    public async Task ATakeHasTheAudioAndTheTraceOfSpeak(string text)
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        (studio.Text, studio.Weights, studio.Repairs) = (
            text,
            "join.any = 0.2\nvowel.target.f0 = 9",
            "[[ban]]\nrecording = 's002'"
        );
        JsonElement take = await studio.TakeAsync();
        (byte[] wav, JsonElement[] trace) = studio.Speak();
        Assert.Equal(wav, take.Wav());
        Assert.Equal(trace.Length, take.List("units").Length);
        Assert.All(trace.Zip(take.List("units")), pair =>
            Assert.All(pair.First.EnumerateObject(), member =>
                Assert.True(JsonElement.DeepEquals(member.Value, pair.Second.GetProperty(member.Name)), member.Name)
            )
        );
        await studio.Server.WaitForMetricAsync("unitselect_streams_total{protocol=\"studio\",outcome=\"finished\"}", 1);
    }

    [Fact]
    public async Task TheServersOptionsApplyAndItsFilesAreNotNamed()
    {
        using var folder = new TemporaryFolder();
        string repairs = folder.Write("secret.toml", "[[ban]]\nrecording = 's002'\n[[ban]]\nrecording = 'gone'");
        var source = new VoiceSource("test", test.Path)
        {
            Options = voice =>
                new()
                {
                    Speed = 1.25,
                    Weights = voice.Weights.With("join.any", 9),
                    Repairs = Repairs.Load(repairs),
                },
        };
        await using StudioClient studio = await StudioClient.StartAsync(test.Path, settings =>
            settings with
            {
                Voices = [source],
            }
        );
        (JsonElement take, JsonElement settings) = (await studio.TakeAsync(), await studio.AskAsync("settings"));
        Assert.Matches(
            @"^repairs:\d+: the voice has no recording 'gone'",
            Assert.Single(take.List("warnings")).GetString()
        );
        Assert.DoesNotContain("secret", take.GetProperty("warnings").GetRawText() + settings.GetRawText());
        Assert.Equal(9, settings.GetProperty("weights").Number("join.any"));
        (studio.Weights, studio.Repairs) = ("join.any = 9", settings.Text("repairs"));
        Assert.Equal(studio.Speak("--speed", "1.25").Wav, take.Wav());
    }

    [Fact]
    public async Task HeardPitchIsThatOfTheAudioAndTargetPitchFollowsTheMarkup()
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        async Task<(double Heard, double Target)> MediansAsync(string prosody)
        {
            static double Median(IEnumerable<JsonElement> values) =>
                values.Select(value => value.GetDouble()).Where(hertz => hertz > 0).Order().ToArray() is var all
                    ? all[all.Length / 2]
                    : 0;
            studio.Text = $"<speak><prosody {prosody}>My young woman saw five oranges.</prosody></speak>";
            JsonElement take = await studio.TakeAsync();
            Assert.Equal(0, take.List("pitch")[2].GetDouble());
            return (
                Median(take.List("pitch")),
                Median(take.List("units").SelectMany(unit => unit.List("target_pitch")))
            );
        }

        // The test speaker starts between 150 and 180 Hz and falls by 35.
        (double heard, double target) = await MediansAsync("volume='medium'");
        Assert.All([heard, target], hertz => Assert.InRange(hertz, 130, 175));
        (double raisedHeard, double raisedTarget) = await MediansAsync("pitch='+50%'");
        Assert.Equal(1.5, raisedHeard / heard, tolerance: 0.06);
        Assert.Equal(1.5, raisedTarget / target, tolerance: 0.001);
    }

    [Fact]
    public async Task RivalsAreTheCheapestOfAllUnitsThatAreNotBanned()
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        studio.Repairs = string.Concat(
            Enumerable.Range(0, 30).Select(index => $"[[ban]]\nrecording = '{SyntheticCorpus.Id(index)}'\n")
        );
        JsonElement[] units = (await studio.TakeAsync()).List("units");
        List<SpokenUnit> spoken = Spoken
            .With(test.Voice, studio.Text, new() { Repairs = Repairs.Parse(studio.Repairs) })
            .Units;
        Inventory inventory = test.Voice.Inventory;
        var search = new UnitSearch(inventory, test.Voice.Description.Scales, test.Voice.Weights);
        foreach (int place in (int[])[0, 7, spoken.FindIndex(unit => unit.Target.EndsPhrase), spoken.Count - 1])
        {
            SpokenUnit chosen = spoken[place];
            double Total(int unit)
            {
                (float[] target, float[] join) = search.Explain(chosen.Target, chosen.Previous, unit);
                return target.Sum()
                    + join.Sum()
                    + (
                        chosen.Target.EndsPhrase
                            ? 0
                            : search.Explain(spoken[place + 1].Target, unit, spoken[place + 1].Unit).Join.Sum()
                    );
            }

            int[] best =
            [
                .. Enumerable
                    .Range(0, 2 * inventory.Contexts.Length)
                    .Where(unit =>
                        unit != chosen.Unit
                        && unit % 2 == chosen.Target.Half
                        && inventory.PhoneOf(unit) == chosen.Target.Phone
                    )
                    .Where(unit =>
                        inventory.Units[unit].Slot != Unit.NoSlot
                        && string.CompareOrdinal(Excerpt.Of(test.Voice, unit).Recording, SyntheticCorpus.Id(30)) >= 0
                    )
                    .OrderBy(Total)
                    .Take(10),
            ];
            JsonElement answer = await studio.AskAsync("rivals", new { place });
            Assert.Equal(best, answer.List("rivals").Select(rival => rival.Whole("unit")));
            Assert.All(answer.List("rivals"), rival =>
                Assert.Equal(Total(rival.Whole("unit")), rival.Number("total"), tolerance: 0.001)
            );
            double traced =
                units[place].Number("target_cost")
                + units[place].Number("join_cost")
                + (place + 1 < units.Length ? units[place + 1].Number("join_cost") : 0);
            Assert.Equal(traced, answer.GetProperty("chosen").Number("total"), tolerance: 0.001);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AUnitIsHeardWithHalfASecondOfItsOwnRecordingOnEachSide(bool isCompact)
    {
        await using StudioClient studio = await StudioClient.StartAsync(isCompact ? test.CompactPath : test.Path);
        JsonElement unit = (await studio.TakeAsync())
            .List("units")
            .First(each => each.Number("source_start") is > 0.8 and < 1.3);
        using HttpResponseMessage response = await studio.PostAsync("recording", new { unit = unit.Whole("unit") });
        short[] heard = Spoken.FromBytes((await response.Content.ReadAsByteArrayAsync()).AsSpan(WavHeaderBytes));
        short[] file = Spoken.FromBytes(
            File.ReadAllBytes(Path.Combine(test.CorpusFolder, "wav", $"{unit.Text("recording")}.wav"))
                .AsSpan(WavHeaderBytes)
        );
        Assert.Equal(
            1 + unit.Number("source_end") - unit.Number("source_start"),
            (double)heard.Length / FormantSpeaker.Rate,
            tolerance: 0.001
        );

        // The trace's times are rounded, and a build changes the level and may flip the polarity.
        static double Dot(IEnumerable<short> one, IEnumerable<short> other) =>
            one.Zip(other, (a, b) => (double)a * b).Sum();
        int start = (int)Math.Round((unit.Number("source_start") - 0.5) * FormantSpeaker.Rate);
        Assert.InRange(
            Enumerable
                .Range(start - 1, 3)
                .Select(at => file[at..(at + heard.Length)])
                .Max(part => Math.Abs(Dot(part, heard)) / Math.Sqrt(Dot(part, part) * Dot(heard, heard))),
            0.9,
            1.001
        );
    }

    [Theory]
    [InlineData("<speak>Hello <b></speak>", "", "", HttpStatusCode.BadRequest, "text:1:")]
    [InlineData(
        "Hello",
        "\njoin.anny = 1",
        "",
        HttpStatusCode.BadRequest,
        "weights:2: unknown key 'join.anny'; did you mean 'join.any'?"
    )]
    [InlineData("Hello", "/etc/passwd", "", HttpStatusCode.BadRequest, "weights:1: this is not valid TOML")]
    [InlineData("Hello", "", "[[ban]]", HttpStatusCode.BadRequest, "repairs:1: recording is missing")]
    [InlineData(
        "<speak>A<break time='500s'/>king</speak>",
        "",
        "",
        HttpStatusCode.RequestEntityTooLarge,
        "limited to 60 seconds"
    )]
    public async Task BadWorkIsRefusedWithItsCause(
        string text,
        string weights,
        string repairs,
        HttpStatusCode status,
        string cause
    )
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        (studio.Text, studio.Weights, studio.Repairs) = (text, weights, repairs);
        Assert.Contains(cause, await RunningServer.RefusalOf(studio.PostAsync("take"), status));
        Assert.Empty(studio.Server.Log);
    }

    [Fact]
    public async Task PlacesUnitsAndVersionsAreChecked()
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path);
        await RunningServer.RefusalOf(studio.PostAsync("rivals", new { place = 0 }), HttpStatusCode.BadRequest);
        JsonElement[] units = (await studio.TakeAsync()).List("units");
        (string Route, object Values)[] requests =
        [
            ("rivals", new { place = units.Length }),
            ("rivals", new { place = -1 }),
            ("rivals", new { place = 0.5 }),
            ("take", new { voice = "other" }),
            ("recording", new { unit = 2 * test.Voice.Inventory.Contexts.Length }),
            ("remove-repair", new { entry = 0 }),
            ("repair", new { place = 0, action = "paint" }),
            (
                "repair",
                new
                {
                    place = 0,
                    action = "pin",
                    unit = units[1].Whole("unit"),
                }
            ),
            ("phones", new { word = 99, phones = "k" }),
            ("pause", new { word = 0, milliseconds = 10_001 }),
        ];
        foreach ((string route, object values) in requests)
        {
            await RunningServer.RefusalOf(studio.PostAsync(route, values), HttpStatusCode.BadRequest);
        }

        foreach (int unit in (int[])[0, (2 * test.Voice.Inventory.Contexts.Length) - 1])
        {
            using HttpResponseMessage edge = await studio.PostAsync("recording", new { unit });
            Assert.Equal(HttpStatusCode.OK, edge.StatusCode);
        }
    }

    [Fact]
    public async Task ALowLimitOnTextLeavesRoomForWeightsAndNoTextGivesNoUnits()
    {
        await using StudioClient studio = await StudioClient.StartAsync(test.Path, settings =>
            settings with
            {
                MaxText = 20,
            }
        );
        studio.Weights = $"{test.Voice.Weights.ToToml()}#{new string('-', 20_000)}";
        Assert.Contains(
            "limited to 20 characters",
            await RunningServer.RefusalOf(studio.PostAsync("take"), HttpStatusCode.RequestEntityTooLarge)
        );
        studio.Text = "...";
        Assert.Empty((await studio.TakeAsync()).List("units"));
    }
}
