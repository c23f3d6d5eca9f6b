using System.Diagnostics;
using System.Net;
using UnitSelect.Tests.Support;
using static UnitSelect.Tests.Studio.Listening.FixtureTest;
using static UnitSelect.Tests.Studio.Listening.ListeningClient;
using static UnitSelect.Tests.Support.RunningServer;

namespace UnitSelect.Tests.Studio.Listening;

[Collection(nameof(TestVoice))]
public sealed class ServeRatingsTests(TestVoice voice) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void RatingsNeedStudioAndAFolder()
    {
        CliRun alone = CliRun.Of("serve", "-v", voice.Path, "--port", "0", "--ratings", _folder.Root),
            file = CliRun.Of("serve", "-v", voice.Path, "--port", "0", "--studio", "--ratings", voice.Path);

        Assert.Equal((2, 2), (alone.ExitCode, file.ExitCode));
        Assert.Contains("--ratings needs --studio", alone.Error);
        Assert.Contains("--ratings takes a folder", file.Error);
    }

    // A limit on the size of the server's files stands in for a full disk.
    [SkippableFact]
    public async Task NeitherAFullDiskNorAKillLosesAnAcknowledgedAnswer()
    {
        Outside.Program("prlimit");
        string answers = CopyTo(_folder.Root);
        using Process process = Process.Start(
            new ProcessStartInfo(
                CliProcess.Program[0],
                [
                    CliProcess.Program[1],
                    "serve",
                    "-v",
                    voice.Path,
                    "--port",
                    "0",
                    "--client-timeout",
                    "120",
                    "--studio",
                    "--ratings",
                    _folder.Root,
                ]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        try
        {
            string announcement = (await process.StandardOutput.ReadLineAsync().WaitAsync(Eventually.Deadline))!;
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                BaseAddress = new(announcement.Split(' ')[^1]),
            };
            var client = new ListeningClient(http);
            await client.JoinAsync(Id, "L2");
            await JsonOf(client.RateAsync(Id, "L2", 1, 1, 2, 3));
            byte[] before = File.ReadAllBytes(answers);

            Outside.Run("prlimit", $"--pid={process.Id}", $"--fsize={before.Length + 20}:");
            await RefusalOf(client.RateAsync(Id, "L2", 2, 1, 2, 3), HttpStatusCode.InternalServerError);
            await RefusalOf(
                client.PostAsync(
                    "tests",
                    new
                    {
                        name = "Trial",
                        sentences = voice.UnseenSentences.Take(1),
                        systems = new[] { new { name = "a" }, new { name = "b" } },
                    }
                ),
                HttpStatusCode.InternalServerError
            );
            Assert.Equal(before, File.ReadAllBytes(answers));
            Assert.Single(Directory.GetFileSystemEntries(_folder.Root));

            Outside.Run("prlimit", $"--pid={process.Id}", "--fsize=unlimited:");
            await JsonOf(client.RateAsync(Id, "L2", 2, 1, 2, 3));
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync();
        }

        Assert.Contains($"{answers}: cannot add to the file", await process.StandardError.ReadToEndAsync());
        await using ListeningServer restarted = await ListeningServer.StartAsync(voice.Path, _folder.Root);
        Assert.Equal(2, await restarted.JoinAsync(Id, "L2"));
    }
}
