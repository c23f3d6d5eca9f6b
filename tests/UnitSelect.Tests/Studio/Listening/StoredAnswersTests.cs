using System.Net;
using System.Text;
using System.Text.Json;
using UnitSelect.Server.Settings;
using UnitSelect.Studio.Listening.Storage;
using UnitSelect.Tests.Support;
using static UnitSelect.Tests.Studio.Listening.FixtureTest;
using static UnitSelect.Tests.Studio.Listening.ListeningClient;
using static UnitSelect.Tests.Support.RunningServer;

namespace UnitSelect.Tests.Studio.Listening;

[Collection(nameof(TestVoice))]
public sealed class StoredAnswersTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly TestVoice _voice;
    private readonly string _answers;

    public StoredAnswersTests(TestVoice voice) => (_voice, _answers) = (voice, CopyTo(_folder.Root));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task FormatOneIsRead()
    {
        await using ListeningServer server = await StartAsync();

        Assert.Equal(
            """
            listener,step,time,kind,item,system,intelligibility,quality,naturalness,system_a,system_b,preferred
            "L1",1,2026-01-01T00:01:00Z,rating,"A tone.","mid-tone",4,3,2,,,
            "L1",2,2026-01-01T00:01:01Z,rating,"high-tone","Natural recordings",5,5,4,,,
            "L1",3,2026-01-01T00:01:02Z,rating,"A tone.","low-tone",3,2,1,,,
            "L1",4,2026-01-01T00:01:03Z,preference,"A tone.",,,,,"mid-tone","low-tone","mid-tone"

            """.ReplaceLineEndings("\r\n"),
            await (await server.GetAsync($"ratings.csv?test={Id}")).Content.ReadAsStringAsync()
        );
        foreach ((int step, string side, int sample) in new[] { (1, "a", 1), (2, "a", 2), (4, "a", 1), (4, "b", 0) })
        {
            Assert.Equal(
                File.ReadAllBytes(_folder[$"{Id}/{sample}.wav"]),
                await (await server.PlayAsync(Id, "L1", step, side)).Content.ReadAsByteArrayAsync()
            );
        }
    }

    [Fact]
    public async Task TwoServersKeepEveryAnswerAndCountARepeatedOneOnce()
    {
        await using ListeningServer first = await StartAsync(),
            second = await StartAsync();
        ListeningServer[] both = [first, second];

        await Task.WhenAll(
            Enumerable
                .Range(2, 12)
                .Select(async number =>
                {
                    await Task.WhenAll(both.Select(server => server.JoinAsync(Id, $"L{number}")));
                    for (int step = 1; step <= 3; step++)
                    {
                        await Task.WhenAll(
                            both.Select(server => JsonOf(server.RateAsync(Id, $"L{number}", step, step, 3, 3)))
                        );
                    }
                })
        );

        string[] rows = await first.CsvRowsAsync(Id);
        Assert.Equal(4 + (12 * 3), rows.Length);
        await JsonOf(second.RateAsync(Id, "L2", 1, 5, 5, 5));
        Assert.Equal(rows, await second.CsvRowsAsync(Id));
    }

    [Theory]
    [InlineData(
        "{\"listener\":\"L2\",\"steps\":[[0],[1],[2],[0,1]],                                                       "
    )]
    [InlineData("{")]
    [InlineData("\0\0\0\0\0\0\0\0")]
    [InlineData("\0\0\0\0\0\0\0\0[0,1]]}\n")]
    [InlineData(null)]
    public async Task AnUnfinishedLastLineLosesNothing(string? tail)
    {
        string before = File.ReadAllText(_answers);
        File.WriteAllText(_answers, tail is null ? before.TrimEnd() : before + tail);
        await using ListeningServer server = await StartAsync();

        Assert.Equal(4, (await server.CsvRowsAsync(Id)).Length);
        Assert.Equal(0, await server.JoinAsync(Id, "L2"));
        string after = File.ReadAllText(_answers);
        Assert.StartsWith(before, after);
        Assert.Matches("""\A\{"listener":"L2","steps":[\[\],\d]+\}\n\z""", after[before.Length..]);
    }

    [Theory]
    [InlineData("test.json", "\"format\": 1", "\"format\": 2", "test.json: it has format 2")]
    [InlineData("test.json", "\"seed\": 1,", "\"seed\": 1", "test.json: the JSON is malformed")]
    [InlineData("test.json", "\"high-tone\"", "", "test.json: the number of checksums must be 2")]
    [InlineData("answers.jsonl", "{\"format\":1}", "{\"format\":2}", "answers.jsonl:1: it has format 2")]
    [InlineData("answers.jsonl", "[[1],", "[[3],", "answers.jsonl:2: a sample must be")]
    [InlineData("answers.jsonl", "[[1],", "[[0],", "answers.jsonl:2: a sample is to be rated twice")]
    [InlineData("answers.jsonl", "[4,3,2]", "[4,3,9]", "answers.jsonl:3: a score must be")]
    [InlineData("answers.jsonl", "\"step\":2", "\"step\":1", "answers.jsonl:4: step 1 is answered twice")]
    [InlineData("answers.jsonl", "\"choice\"", "choice", "answers.jsonl:6: the JSON is malformed")]
    [InlineData("1.wav", "WAVE", "wave", "1.wav: the sample has changed")]
    public async Task DamageIsLoggedByNameAndSparesOtherTests(string file, string whole, string damaged, string logged)
    {
        const string Other = "ffffffffffff";
        CopyTo(_folder.Root, Other);
        string path = _folder[$"{Id}/{file}"];
        File.WriteAllText(path, File.ReadAllText(path, Encoding.Latin1).Replace(whole, damaged), Encoding.Latin1);
        await using ListeningServer server = await StartAsync();

        Assert.Equal(
            "the server failed; its log has the cause",
            await RefusalOf(server.PlayAsync(Id, "L1", 1), HttpStatusCode.InternalServerError)
        );
        Assert.Contains(Path.Combine(_folder.Root, Id, logged), server.Running.Log.Single());
        JsonElement[] tests = [.. (await JsonOf(server.GetAsync("tests"))).GetProperty("tests").EnumerateArray()];
        Assert.Equal(
            (2, file == "test.json" ? 1 : 2),
            (tests.Length, tests.Count(test => test.TryGetProperty("name", out _)))
        );
        Assert.Equal(4, await server.JoinAsync(Other, "L1"));
    }

    [Fact]
    public async Task AnswersThatStayLockedGiveARefusal()
    {
        await using ListeningServer server = await StartAsync();
        var store = new TestStore(_folder.Root, TimeSpan.FromMilliseconds(20));
        using (File.Open(_answers, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            Assert.Equal(
                HttpStatusCode.ServiceUnavailable,
                (
                    await Assert.ThrowsAsync<RefusalException>(() =>
                        store.Open(Id).ReadAnswersAsync(log => log.Listeners)
                    )
                ).Status
            );
        }

        Assert.Equal(4, await server.JoinAsync(Id, "L1"));
    }

    private Task<ListeningServer> StartAsync() => ListeningServer.StartAsync(_voice.Path, _folder.Root);
}
