using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

[Collection(nameof(TestVoice))]
public sealed class ReloadTests(TestVoice test) : IDisposable
{
    private const string Text = "The cook saw sheep.";
    private const string Loaded = """unitselect_voice_reloads_total{voice="test",outcome="loaded"}""";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("renamed")]
    [InlineData("overwritten")]
    [InlineData("relinked")]
    public async Task ANewVoiceIsPickedUpWhileRequestsGoOn(string how)
    {
        using var small = Voice.Open(test.SmallPath);
        (short[] before, short[] after) = (Spoken.By(test.Voice, Text).Samples, Spoken.By(small, Text).Samples);
        Place(test.Path, how);
        await using RunningServer server = await StartAsync(new VoiceSource("test", _folder["voice.usv"]));
        using HttpResponseMessage open = await LimitTests.OpenLongStreamAsync(server.Client);

        Place(test.SmallPath, how);
        await Eventually.TrueAsync(
            async () =>
            {
                short[][] heard = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => SpeakAsync(server)));
                Assert.All(heard, samples =>
                    Assert.True(samples.SequenceEqual(before) || samples.SequenceEqual(after))
                );
                return heard.All(samples => samples.SequenceEqual(after));
            },
            "the new voice speaks"
        );

        Assert.Equal(
            Spoken.By(test.Voice, LimitTests.LongText).Samples,
            Spoken.FromBytes(await open.Content.ReadAsByteArrayAsync())
        );
    }

    [Fact]
    public async Task ADamagedOrMissingFileLeavesTheOldVoiceUntilAGoodOneComes()
    {
        const string Failed = """unitselect_voice_reloads_total{voice="test",outcome="failed"}""";
        Place(test.Path, "renamed");
        await using RunningServer server = await StartAsync(new VoiceSource("test", _folder["voice.usv"]));
        byte[] damaged = File.ReadAllBytes(test.SmallPath);
        damaged[^100] ^= 1;
        File.WriteAllBytes(_folder["damaged.usv"], damaged);

        Place(_folder["damaged.usv"], "renamed");
        await server.WaitForMetricAsync(Failed, 1);
        File.Delete(_folder["voice.usv"]);
        await server.WaitForMetricAsync(Failed, 2);

        Assert.Equal(Spoken.By(test.Voice, Text).Samples, await SpeakAsync(server));
        Assert.Collection(
            server.Log,
            first => Assert.Contains("checksum", first),
            second => Assert.Contains("no such voice file", second)
        );
        Place(test.SmallPath, "renamed");
        await server.WaitForMetricAsync(Loaded, 1);
    }

    [Fact]
    public async Task ChangedWeightsArePickedUp()
    {
        string weights = _folder.Write("weights.toml", "");
        await using RunningServer server = await StartAsync(
            new VoiceSource("test", test.Path)
            {
                Options = voice => new() { Weights = voice.Weights.WithFile(weights) },
                OptionFiles = [weights],
            }
        );

        File.Move(_folder.Write("new.toml", Weights.Preset("tut").ToToml()), weights, overwrite: true);
        await server.WaitForMetricAsync(Loaded, 1);

        Assert.Equal(Spoken.By(test.Voice, Text, Weights.Preset("tut")).Samples, await SpeakAsync(server));
    }

    [Fact]
    public void AnOldVersionIsFreedWhenItsLastHolderLetsGo()
    {
        using var served = new ServedVoice(new VoiceSource("test", test.SmallPath));
        LoadedVoice old = served.Hold();

        served.Reload();
        Assert.NotEmpty(old.Synthesizer.Synthesize(Text));
        old.Release();

        Assert.Throws<ObjectDisposedException>(() => old.Synthesizer.Start());
    }

    private static async Task<short[]> SpeakAsync(RunningServer server) =>
        Spoken.FromBytes(await server.Client.GetByteArrayAsync($"/v1/speech?raw&text={Text}"));

    private static Task<RunningServer> StartAsync(VoiceSource source) =>
        RunningServer.StartAsync(source.Path, settings =>
            settings with
            {
                Voices = [source],
                ReloadInterval = TimeSpan.FromMilliseconds(20),
            }
        );

    private void Place(string source, string how)
    {
        if (how == "overwritten")
        {
            File.WriteAllBytes(_folder["voice.usv"], File.ReadAllBytes(source));
            return;
        }

        if (how == "relinked")
        {
            File.CreateSymbolicLink(_folder["new.usv"], source);
        }
        else
        {
            File.Copy(source, _folder["new.usv"]);
        }

        File.Move(_folder["new.usv"], _folder["voice.usv"], overwrite: true);
    }
}
