using System.Diagnostics;
using System.IO.Hashing;

namespace UnitSelect.Benchmarks;

/// <summary>A text, and the hash of the samples that the library gives for it.</summary>
internal sealed record LoadText(string Text, ulong Hash);

/// <summary>
/// One stream as its client saw it. It ran dry if a player that began with the first audio would have had to wait.
/// </summary>
internal sealed record LoadResult(TimeSpan FirstAudio, TimeSpan Audio, TimeSpan Elapsed, bool RanDry, string? Failure)
{
    public static LoadResult Failed(string failure) =>
        new(FirstAudio: default, Audio: default, Elapsed: default, RanDry: false, failure);
}

/// <summary>Asks for one text after another, and checks every sample.</summary>
internal sealed class LoadClient(HttpClient http, int sampleRate, bool isPaced)
{
    // How much a paced client keeps in hand, and the time over which the clients first connect.
    private static readonly TimeSpan Lead = TimeSpan.FromSeconds(2);

    private readonly byte[] _buffer = new byte[1 << 14];

    /// <summary>The stream that is open at the <paramref name="end"/> is left, and not counted.</summary>
    public async Task<List<LoadResult>> RunAsync(LoadText[] texts, int seed, CancellationToken end)
    {
        var random = new Random(seed);
        List<LoadResult> results = [];
        try
        {
            await Task.Delay(random.NextDouble() * Lead, end);
            while (true)
            {
                results.Add(await FetchAsync(texts[random.Next(texts.Length)], end));
            }
        }
        catch (OperationCanceledException) when (end.IsCancellationRequested)
        {
            return results;
        }
    }

    private async Task<LoadResult> FetchAsync(LoadText text, CancellationToken end)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/speech?raw")
            {
                Content = new StringContent(text.Text),
            };
            using HttpResponseMessage response = await http.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                end
            );
            Stream body = await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync(end);
            return await ListenAsync(body, text.Hash, clock, end);
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException)
        {
            await Task.Delay(Lead, end);
            return LoadResult.Failed(failure.Message);
        }
    }

    // The clock has run since the request was made.
    private async Task<LoadResult> ListenAsync(Stream body, ulong expectedHash, Stopwatch clock, CancellationToken end)
    {
        var hash = new XxHash3();
        TimeSpan? firstAudio = null;
        TimeSpan received = TimeSpan.Zero;
        bool ranDry = false;
        for (int count = await body.ReadAsync(_buffer, end); count > 0; count = await body.ReadAsync(_buffer, end))
        {
            firstAudio ??= clock.Elapsed;
            TimeSpan played = clock.Elapsed - firstAudio.Value;
            ranDry |= received > TimeSpan.Zero && played > received;
            hash.Append(_buffer.AsSpan(0, count));
            received += TimeSpan.FromSeconds((double)count / sizeof(short) / sampleRate);
            if (isPaced && received - played > Lead)
            {
                await Task.Delay(received - played - Lead, end);
            }
        }

        string? failure =
            hash.GetCurrentHashAsUInt64() == expectedHash ? null : "the samples differ from the library's";
        return new LoadResult(firstAudio ?? default, received, clock.Elapsed, ranDry, failure);
    }
}
