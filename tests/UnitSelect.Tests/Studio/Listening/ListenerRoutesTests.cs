using System.Net;
using System.Text.Json;
using UnitSelect.Studio.Listening;
using UnitSelect.Tests.Support;
using static UnitSelect.Tests.Studio.Listening.FixtureTest;
using static UnitSelect.Tests.Studio.Listening.ListeningClient;
using static UnitSelect.Tests.Support.RunningServer;

namespace UnitSelect.Tests.Studio.Listening;

[Collection(nameof(TestVoice))]
public sealed class ListenerRoutesTests(TestVoice voice) : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private ListeningServer _server = null!;
    private string _answers = "";

    public async Task InitializeAsync() =>
        (_answers, _server) = (
            CopyTo(_folder["ratings"]),
            await ListeningServer.StartAsync(voice.Path, _folder["ratings"])
        );

    public async Task DisposeAsync() => await _server.DisposeAsync();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task AListenerIsToldOnlyHowFarTheyAre()
    {
        JsonElement joined = await JsonOf(_server.PostAsync($"take/join?test={Id}", new { listener = " L2 " }));
        JsonElement answered = await JsonOf(_server.RateAsync(Id, "L2", 1, 1, 2, 3));
        HttpResponseMessage[] samples = await Task.WhenAll(
            Enumerable.Range(1, 3).Select(step => _server.PlayAsync(Id, "L2", step))
        );

        Assert.Equal("""{"listener":"L2","answered":0,"ratings":3,"steps":4}""", JsonSerializer.Serialize(joined));
        Assert.Equal("""{"listener":"L2","answered":1,"ratings":3,"steps":4}""", JsonSerializer.Serialize(answered));
        Assert.All(samples, sample =>
            Assert.Equal(
                ["Cache-Control", "Content-Length", "Content-Type", "Date", "X-Content-Type-Options"],
                sample.Headers.Concat(sample.Content.Headers).Select(header => header.Key).Order()
            )
        );
    }

    [Fact]
    public async Task ANameGoesOnInAnyCaseOrCompositionWithTheSameOrder()
    {
        await _server.JoinAsync(Id, "Ä2");
        await JsonOf(_server.RateAsync(Id, "Ä2", 1, 1, 2, 3));
        byte[] next = await (await _server.PlayAsync(Id, "Ä2", 2)).Content.ReadAsByteArrayAsync();
        await _server.DisposeAsync();
        _server = await ListeningServer.StartAsync(voice.Path, _folder["ratings"]);

        Assert.Equal(1, await _server.JoinAsync(Id, "a\u03082"));
        Assert.Equal(next, await (await _server.PlayAsync(Id, "Ä2", 2)).Content.ReadAsByteArrayAsync());
    }

    [Fact]
    public async Task WrongAnswersAreRefusedAndNotStored()
    {
        await _server.JoinAsync(Id, "L2");
        string before = File.ReadAllText(_answers);
        foreach (
            (string listener, string answer, string cause) in new[]
            {
                ("L2", """{"step":2,"scores":[1,2,3]}""", "the step must be a whole number from 1 to 1"),
                ("L2", """{"step":1,"scores":[1,2]}""", "the number of scores must be 3"),
                ("L2", """{"step":1,"scores":[1,2,6]}""", "a score must be"),
                ("L2", """{"step":1,"scores":[1,2,2.5]}""", "a score must be"),
                ("L2", """{"step":1,"scores":[1,2,"3"]}""", "wrong kind"),
                ("L2", """{"step":1,"choice":"a"}""", "'scores' is missing"),
                ("L2", "[", "malformed"),
                ("L1", """{"step":4,"choice":"c"}""", "a, b or none"),
                ("L1", """{"step":5,"choice":"a"}""", "from 1 to 4"),
            }
        )
        {
            Assert.Contains(
                cause,
                await RefusalOf(_server.AnswerAsync(Id, listener, answer), HttpStatusCode.BadRequest)
            );
        }

        await RefusalOf(_server.RateAsync(Id, "L3", 1, 1, 2, 3), HttpStatusCode.NotFound);
        await RefusalOf(_server.PlayAsync(Id, "L2", 5), HttpStatusCode.BadRequest);
        await RefusalOf(_server.AnswerAsync(Id, "L2", new string(' ', 5000)), HttpStatusCode.RequestEntityTooLarge);
        foreach (string name in new[] { " ", "L\\n3", "\\ud800", new string('L', TestLimits.NameLength + 1) })
        {
            await RefusalOf(
                _server.PostAsync($"take/join?test={Id}", $$"""{"listener":"{{name}}"}"""),
                HttpStatusCode.BadRequest
            );
        }

        Assert.Equal(before, File.ReadAllText(_answers));
    }

    [Fact]
    public async Task AnIdIsNeverAPath()
    {
        CopyTo(_folder.Root, "beside123");
        foreach (string id in new[] { "", "../beside123", _folder["beside123"], $"{Id}/", "ffffffffffff" })
        {
            Assert.Equal(
                "there is no such test; check the link",
                await RefusalOf(_server.GetAsync($"results?test={Uri.EscapeDataString(id)}"), HttpStatusCode.NotFound)
            );
        }
    }

    [Fact]
    public async Task AFullTestTakesOnlyThoseWhoHaveJoined()
    {
        File.AppendAllLines(
            _answers,
            Enumerable
                .Range(2, TestLimits.Listeners - 1)
                .Select(number => $$"""{"listener":"L{{number}}","steps":[[0],[1],[2],[0,1]]}""")
        );

        Assert.Contains(
            "full",
            await RefusalOf(_server.PostAsync($"take/join?test={Id}", new { listener = "L0" }), HttpStatusCode.Conflict)
        );
        Assert.Equal(0, await _server.JoinAsync(Id, "L200"));
    }
}
