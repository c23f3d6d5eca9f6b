using System.Diagnostics;
using System.Globalization;
using System.IO.Hashing;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace UnitSelect.Benchmarks;

/// <summary>
/// Starts a server on loopback, keeps a number of streams open against it for a fixed time, and reports what its
/// clients saw. With <paramref name="isPaced"/>, they read as fast as the audio plays; otherwise as fast as they can.
/// </summary>
internal sealed class ServerLoad(int streams, TimeSpan duration, bool isPaced)
{
    private const int SentencesPerText = 20;
    private const int Snapshots = 10;
    private const int LeastStreamLimit = 256;
    private const int SpareStreams = 50;

    public async Task ReportAsync(string program, Workload workload, TextWriter output)
    {
        var synthesizer = new Synthesizer(workload.Voice);
        LoadText[] texts = [.. workload.Sentences.Chunk(SentencesPerText).Select(part => TextOf(part, synthesizer))];
        using Process server = StartServer(program, workload.Voice);
        try
        {
            using HttpClient http = await ClientOfAsync(server);
            using var end = new CancellationTokenSource(duration);
            Task<List<LoadResult>> RunClient(int seed) =>
                new LoadClient(http, synthesizer.SampleRate, isPaced).RunAsync(texts, seed, end.Token);

            Task<List<LoadResult>[]> clients = Task.WhenAll(Enumerable.Range(0, streams).Select(RunClient));
            List<Snapshot> snapshots = await WatchAsync(http);
            LoadResult[] results = [.. (await clients).SelectMany(ofOneClient => ofOneClient)];
            Print(output, results, snapshots, server.TotalProcessorTime);
        }
        finally
        {
            server.Kill();
        }
    }

    private static LoadText TextOf(string[] sentences, Synthesizer synthesizer)
    {
        string text = string.Join(' ', sentences);
        short[] samples = synthesizer.Synthesize(text);
        return new LoadText(text, XxHash3.HashToUInt64(MemoryMarshal.AsBytes(samples.AsSpan())));
    }

    private Process StartServer(string program, Voice voice)
    {
        int limit = Math.Max(LeastStreamLimit, streams + SpareStreams);
        string[] arguments = ["serve", "-v", voice.File.Path, "--port", "0", "--max-streams", $"{limit}"];
        return Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
    }

    // The server's first line ends with its address.
    private static async Task<HttpClient> ClientOfAsync(Process server)
    {
        string greeting = await server.StandardOutput.ReadLineAsync()
            ?? throw new InvalidOperationException("The server did not start.");
        var handler = new SocketsHttpHandler { UseProxy = false, ConnectCallback = ConnectAsync };
        return new HttpClient(handler) { BaseAddress = new Uri(greeting.Split(' ')[^1]) };
    }

    // The last snapshot is taken half an interval before the clients stop.
    private async Task<List<Snapshot>> WatchAsync(HttpClient http)
    {
        List<Snapshot> snapshots = [];
        while (snapshots.Count < Snapshots)
        {
            await Task.Delay(duration / (Snapshots + 0.5));
            string[] metrics = (await http.GetStringAsync("/metrics")).Split('\n');
            double megabytes = Metric(metrics, "process_resident_memory_bytes") / 1e6;
            snapshots.Add(new Snapshot((int)megabytes, (int)Metric(metrics, "unitselect_open_streams")));
        }

        return snapshots;
    }

    // A receive buffer left to grow would take in most of a text, and the server would then have few streams open.
    private static async ValueTask<Stream> ConnectAsync(
        SocketsHttpConnectionContext context,
        CancellationToken cancellation
    )
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, ReceiveBufferSize = 1 << 16 };
        await socket.ConnectAsync(context.DnsEndPoint, cancellation);
        return new NetworkStream(socket, ownsSocket: true);
    }

    private static double Metric(string[] lines, string name) =>
        double.Parse(
            lines.Single(line => line.StartsWith($"{name} ", StringComparison.Ordinal))[name.Length..],
            CultureInfo.InvariantCulture
        );

    private void Print(TextWriter output, LoadResult[] all, List<Snapshot> snapshots, TimeSpan processorTime)
    {
        LoadResult[] good = [.. all.Where(result => result.Failure is null)];
        IEnumerable<string> causes = all.Select(result => result.Failure).OfType<string>().Distinct();
        string failures = string.Concat(causes.Select(cause => $"; {cause}"));
        var first = new Measurements(good.Select(result => result.FirstAudio.TotalMilliseconds));
        double speed = good.Sum(result => result.Audio.TotalSeconds) / duration.TotalSeconds;
        output.WriteLine(
            Invariant(
                $"""
                {all.Length} streams, {all.Length - good.Length} failed{failures}
                streams that would have left a player waiting: {good.Count(result => result.RanDry)}
                first audio: p50 {first.Median:F1} ms, p99 {first.P99:F1} ms, most {first.Highest:F1} ms
                slowest stream: {good.Min(result => result.Audio / result.Elapsed):F1} x real time
                all together: {speed:F0} s of speech per s, on {processorTime / duration:F2} cores
                open streams: {string.Join(' ', snapshots.Select(snapshot => snapshot.OpenStreams))}
                resident MB: {string.Join(' ', snapshots.Select(snapshot => snapshot.Megabytes))}
                """
            )
        );
    }

    private readonly record struct Snapshot(int Megabytes, int OpenStreams);
}
