using System.Diagnostics;
using System.Globalization;
using System.IO.Hashing;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace UnitSelect.Benchmarks;

/// <summary>
/// Starts a server on loopback, keeps a number of streams open against it for a fixed time, and reports what its
/// clients saw.
/// </summary>
internal static class ServerLoad
{
    private const int SentencesPerText = 20;
    private const int MemorySamples = 10;

    /// <summary>
    /// With <paramref name="isPaced"/>, clients read as fast as the audio plays; otherwise as fast as they can.
    /// </summary>
    public static async Task ReportAsync(
        string program,
        Workload workload,
        int streams,
        TimeSpan duration,
        bool isPaced,
        TextWriter output
    )
    {
        var synthesizer = new Synthesizer(workload.Voice);
        LoadText[] texts =
        [
            .. workload
                .Sentences.Chunk(SentencesPerText)
                .Select(sentences => string.Join(' ', sentences))
                .Select(text => new LoadText(
                    text,
                    XxHash3.HashToUInt64(MemoryMarshal.AsBytes(synthesizer.Synthesize(text).AsSpan()))
                )),
        ];
        using Process server = Process.Start(
            new ProcessStartInfo(
                program,
                [
                    "serve",
                    "-v",
                    workload.Voice.File.Path,
                    "--port",
                    "0",
                    "--max-streams",
                    $"{Math.Max(256, streams + 50)}",
                ]
            )
            {
                RedirectStandardOutput = true,
            }
        )!;
        try
        {
            string greeting = await server.StandardOutput.ReadLineAsync()
                ?? throw new InvalidOperationException("The server did not start.");
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, ConnectCallback = ConnectAsync })
            {
                BaseAddress = new Uri(greeting.Split(' ')[^1]),
            };
            using var end = new CancellationTokenSource(duration);
            Task<List<LoadResult>[]> clients = Task.WhenAll(
                Enumerable
                    .Range(0, streams)
                    .Select(seed =>
                        new LoadClient(http, synthesizer.SampleRate, isPaced).RunAsync(texts, seed, end.Token)
                    )
            );
            List<(double Megabytes, double Open)> samples = [];
            for (int sample = 0; sample < MemorySamples; sample++)
            {
                await Task.Delay(duration / (MemorySamples + 0.5));
                string[] metrics = (await http.GetStringAsync("/metrics")).Split('\n');
                samples.Add(
                    (Metric(metrics, "process_resident_memory_bytes") / 1e6, Metric(metrics, "unitselect_open_streams"))
                );
            }

            Print(
                output,
                [.. (await clients).SelectMany(results => results)],
                samples,
                duration,
                server.TotalProcessorTime
            );
        }
        finally
        {
            server.Kill();
        }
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

    private static void Print(
        TextWriter output,
        LoadResult[] all,
        List<(double Megabytes, double Open)> samples,
        TimeSpan duration,
        TimeSpan processor
    )
    {
        LoadResult[] good = [.. all.Where(result => result.Failure is null)];
        double[] first = [.. good.Select(result => result.FirstAudio.TotalMilliseconds).Order()];
        double audio = good.Sum(result => result.Audio.TotalSeconds);
        output.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"""
                {all.Length} streams, {all.Length - good.Length} failed{string.Concat(
                    all.Select(result => result.Failure).OfType<string>().Distinct().Select(failure => $"; {failure}")
                )}
                streams that would have left a player waiting: {good.Count(result => result.RanDry)}
                first audio: p50 {Latency.Percentile(first, 50):F1} ms, p99 {Latency.Percentile(
                    first,
                    99
                ):F1} ms, most {first[^1]:F1} ms
                slowest stream: {good.Min(result => result.Audio / result.Elapsed):F1} x real time
                all together: {audio / duration.TotalSeconds:F0} s of speech per s, on {processor / duration:F2} cores
                open streams: {string.Join(' ', samples.Select(sample => (int)sample.Open))}
                resident MB: {string.Join(' ', samples.Select(sample => (int)sample.Megabytes))}
                """
            )
        );
    }
}
