using System.Net;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using UnitSelect.Dsp;
using UnitSelect.Studio.Listening;
using UnitSelect.Tests.Support;
using static UnitSelect.Tests.Studio.Listening.ListeningClient;
using static UnitSelect.Tests.Support.RunningServer;

namespace UnitSelect.Tests.Studio.Listening;

[Collection(nameof(TestVoice))]
public sealed class MakingTests(TestVoice voice) : IDisposable
{
    private const int HeaderBytes = 44;

    private readonly TemporaryFolder _folder = new();

    private string Ratings => _folder["ratings"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task NaturalRecordingsMatchTheRestInHeaderLevelAndPadding()
    {
        int rate = voice.Voice.SampleRate;
        float[] quiet =
        [
            .. new float[2 * rate],
            .. Samples(File.ReadAllBytes(SyntheticCorpus.WavPath(voice.UnseenFolder, 0))).Select(sample => sample / 5),
            .. new float[rate],
        ];
        await using ListeningServer server = await ListeningServer.StartAsync(voice.Path, Ratings);

        float[] offset = [.. new Resampler(rate, 44100).Convert(quiet).Select(sample => sample + 0.02f)];
        string id = await server.MakeAsync(Request($$"""{"own_recordings":2,"uploads":[{{Upload(offset, 44100)}}]}"""));

        byte[][] files =
        [
            .. Enumerable.Range(0, 7).Select(sample => File.ReadAllBytes(Path.Combine(Ratings, id, $"{sample}.wav"))),
        ];
        double[] levels = new double[files.Length];
        foreach ((int index, byte[] file) in files.Index())
        {
            Assert.Equal(files[0][8..(HeaderBytes - 4)], file[8..(HeaderBytes - 4)]);
            double[] powers =
            [
                .. Samples(file).Chunk(rate / 50).Select(frame => frame.Average(sample => (double)sample * sample)),
            ];
            bool IsActive(double power) => power > powers.Max() / 500;
            levels[index] = 10 * Math.Log10(powers.Where(IsActive).Average());
            Assert.InRange(Array.FindIndex(powers, IsActive) / 50.0, 0.14, 0.3);
            Assert.InRange((powers.Length - Array.FindLastIndex(powers, IsActive)) / 50.0, 0.14, 0.4);
            Assert.InRange(Samples(file).Max(Math.Abs), 0.05, 0.9);
        }

        Assert.InRange(levels.Max() - levels.Min(), 0, 1);
        Assert.InRange(levels.Average(), -27, -25);
    }

    [Fact]
    public async Task EachSettingChangesTheSoundAndTwinsAreReported()
    {
        string bans = string.Concat(
            Enumerable.Range(0, 40).Select(recording => $"[[ban]]\\nrecording = '{SyntheticCorpus.Id(recording)}'\\n")
        );
        await using ListeningServer server = await ListeningServer.StartAsync(voice.Path, Ratings);
        Assert.Empty((await JsonOf(server.GetAsync("tests"))).GetProperty("tests").EnumerateArray());
        Assert.False(Directory.Exists(Ratings));

        JsonElement made = await JsonOf(
            server.PostAsync(
                "tests",
                Request(
                    $$"""
                    {"systems":[
                      {"name":"served"},
                      {"name":"twin","weights":""},
                      {"name":"preset","preset":"tut"},
                      {"name":"weights","weights":"join.any = 40"},
                      {"name":"repairs","repairs":"{{bans}}"}
                    ]}
                    """
                )
            )
        );

        Assert.Equal(
            "'served' and 'twin' give the same audio for 2 of 2 sentences",
            made.GetProperty("warnings").EnumerateArray().Single().GetString()
        );
        Assert.Contains(
            "any = 40",
            File.ReadAllText(Path.Combine(Ratings, made.GetProperty("id").GetString()!, "test.json"))
        );
    }

    [Fact]
    public async Task AWarningDoesNotNameTheServersRepairsFile()
    {
        string repairs = _folder.Write("private.toml", "[[ban]]\nrecording = 'absent'\n");
        await using ListeningServer server = await ListeningServer.StartAsync(voice.Path, Ratings, settings =>
            settings with
            {
                Voices = [settings.Voices[0] with { Options = _ => new() { Repairs = Repairs.Load(repairs) } }],
            }
        );

        string warnings = (await JsonOf(server.PostAsync("tests", Request("{}")))).GetProperty("warnings").GetRawText();

        Assert.Contains("absent", warnings);
        Assert.DoesNotContain("private", warnings);
    }

    [Fact]
    public async Task SamplesOutlastTheirVoice()
    {
        string id;
        await using (ListeningServer maker = await ListeningServer.StartAsync(voice.Path, Ratings))
        {
            id = await maker.MakeAsync(Request("{}"));
        }

        byte[][] made = [.. Directory.GetFiles(Path.Combine(Ratings, id), "*.wav").Select(File.ReadAllBytes)];
        await using ListeningServer other = await ListeningServer.StartAsync(voice.CompactPath, Ratings);
        await other.JoinAsync(id, "L1");

        Assert.Contains(await (await other.PlayAsync(id, "L1", 1)).Content.ReadAsByteArrayAsync(), made);
        Assert.Contains(
            "compact",
            await RefusalOf(other.PostAsync("tests", Request("""{"own_recordings":1}""")), HttpStatusCode.BadRequest)
        );
    }

    [Fact]
    public async Task WrongRequestsAreRefusedAndStoreNothing()
    {
        static string Several(int count, Func<int, string> item) =>
            $"[{string.Join(',', Enumerable.Range(0, count).Select(item))}]";
        string sound = Convert.ToBase64String(File.ReadAllBytes(SyntheticCorpus.WavPath(voice.UnseenFolder, 0)));
        await using ListeningServer server = await ListeningServer.StartAsync(voice.Path, Ratings);
        foreach (
            (string change, string cause) in new[]
            {
                ("""{"name":" "}""", "the test's name must be"),
                ("""{"sentences":[]}""", "the number of sentences must be from 1 to 50"),
                ("""{"sentences":["Go.","go."]}""", "given twice"),
                ("""{"sentences":["..."]}""", "there is no speech in '...'"),
                ($$"""{"sentences":["{{new string('a', 301)}}"]}""", "1 to 300 characters"),
                (
                    $$"""{"sentences":["{{string.Concat(Enumerable.Repeat("777777 ", 40))}}"]}""",
                    "lasts more than 30 seconds"
                ),
                (
                    $$"""
                    {"sentences":{{Several(20, number => $"\"{number}\"")}},
                     "systems":{{Several(6, number => $"{{\"name\":\"{number}\"}}")}}}
                    """,
                    "420 steps"
                ),
                ("""{"systems":[{"name":"a"}]}""", "the number of systems must be from 2 to 6"),
                ("""{"systems":[{"name":"a"},{"name":"A"}]}""", "is taken"),
                ("""{"systems":[{"name":"a"},{"name":"Natural recordings"}]}""", "is taken"),
                ("""{"systems":[{"name":"a"},{"name":"b","voice":"absent"}]}""", "there is no voice"),
                ("""{"systems":[{"name":"a"},{"name":"b","preset":"absent"}]}""", "the presets are"),
                ("""{"systems":[{"name":"a"},{"name":"b","weights":"\njoin.any = -1"}]}""", "'b': weights:2:"),
                ("""{"systems":[{"name":"a"},{"name":"b","repairs":"[ban]"}]}""", "'b': repairs:1:"),
                (
                    $$"""
                    {"systems":[{"name":"a"},{"name":"b","repairs":"{{new string('#', TestLimits.TomlLength + 1)}}"}]}
                    """,
                    "repairs are limited"
                ),
                ($$"""{"own_recordings":10,"uploads":[{"name":"u","wav":"{{sound}}"}]}""", "at most 10 natural"),
                ("""{"uploads":[{"name":"u","wav":"!"}]}""", "wrong kind"),
                ("""{"uploads":[{"name":"u","wav":"AAAA"}]}""", "'u': it is not an uncompressed WAV file"),
                ($$"""{"uploads":[{"name":"u","wav":"{{sound[..24]}}"}]}""", "cut short"),
                ($$"""{"uploads":[{"name":"u","wav":"{{sound[..4000]}}"}]}""", "cut short"),
                ($$"""{"uploads":[{{Upload(new float[4000], 4000)}}]}""", "would sound duller"),
                ($$"""{"uploads":[{{Upload(new float[48000], 48000)}}]}""", "there is no speech"),
                (
                    $$"""{"uploads":[{{Upload(new float[31 * voice.Voice.SampleRate], voice.Voice.SampleRate)}}]}""",
                    "lasts more than 30 seconds"
                ),
            }
        )
        {
            Assert.Contains(
                cause,
                await RefusalOf(server.PostAsync("tests", Request(change)), HttpStatusCode.BadRequest)
            );
        }

        Assert.False(Directory.Exists(Ratings));
        Assert.Equal(0, await server.Running.MetricAsync("unitselect_open_streams"));
    }

    [Fact]
    public async Task TheNumberOfTestsIsLimited()
    {
        for (int test = 0; test < TestLimits.Tests; test++)
        {
            Directory.CreateDirectory(Path.Combine(Ratings, $"{test:x12}"));
        }

        await using ListeningServer server = await ListeningServer.StartAsync(voice.Path, Ratings);

        Assert.Contains(
            "100 tests",
            await RefusalOf(server.PostAsync("tests", Request("{}")), HttpStatusCode.Conflict)
        );
    }

    private static float[] Samples(byte[] wav) =>
        Pcm16.ToFloat(MemoryMarshal.Cast<byte, short>(wav.AsSpan(HeaderBytes)));

    private static string Upload(float[] audio, int rate)
    {
        short[] samples = new short[audio.Length];
        Pcm16.FromFloat(audio, samples);
        using var file = new MemoryStream();
        var writer = AudioWriter.Wav(file, rate, AudioEncoding.IeeeFloat);
        writer.Write(samples);
        writer.Finish();
        return $$"""{"name":"upload.wav","wav":"{{Convert.ToBase64String(file.ToArray())}}"}""";
    }

    // Two sentences and two systems, with the members of the change laid over them.
    private string Request(string change)
    {
        JsonNode request = JsonSerializer.SerializeToNode(
            new
            {
                name = "Trial",
                sentences = voice.UnseenSentences.Take(2),
                systems = new object[] { new { name = "one" }, new { name = "two", preset = "tut" } },
            }
        )!;
        foreach ((string name, JsonNode? value) in JsonNode.Parse(change)!.AsObject())
        {
            request[name] = value!.DeepClone();
        }

        return request.ToJsonString();
    }
}
