using System.Diagnostics;
using System.IO.Hashing;

namespace UnitSelect.Benchmarks;

/// <summary>A text, and the hash of the samples that the library gives for it.</summary>
internal sealed record LoadText(string Text, ulong Hash);

/// <summary>
/// One stream as its client saw it. It ran dry if a player that began with the first audio would have had to wait.
/// </summary>
internal sealed record LoadResult(TimeSpan FirstAudio, TimeSpan Audio, TimeSpan Elapsed, bool RanDry, string? Failure);

/// <summary>Asks for one text after another, and checks every sample.</summary>
internal sealed class LoadClient(HttpClient http, int sampleRate, bool isPaced)
{
    // How much a paced client keeps in hand, and the time over which the clients first connect.
    private static readonly TimeSpan Lead = TimeSpan.FromSeconds(2);

    private readonly byte[] _buffer = new byte[1 << 14];

    /// <summary>The stream that is open at the <paramref name="end"/> is left, and not counted.</summary>
    public async Task<List<LoadResult>> RunAsync(LoadText[] texts, int seed, CancellationToken end)
    {
        (var random, List<LoadResult> results) = (new Random(seed), []);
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
            (var hash, TimeSpan? first, TimeSpan audio, bool ranDry) = (new XxHash3(), null, default, false);
            while (await body.ReadAsync(_buffer, end) is > 0 and int count)
            {
                first ??= clock.Elapsed;
                TimeSpan played = clock.Elapsed - first.Value;
                ranDry |= audio > TimeSpan.Zero && played > audio;
                hash.Append(_buffer.AsSpan(0, count));
                audio += TimeSpan.FromSeconds((double)count / sizeof(short) / sampleRate);
                if (isPaced && audio - played > Lead)
                {
                    await Task.Delay(audio - played - Lead, end);
                }
            }

            return new LoadResult(
                first ?? default,
                audio,
                clock.Elapsed,
                ranDry,
                hash.GetCurrentHashAsUInt64() == text.Hash ? null : "the samples differ from the library's"
            );
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException)
        {
            await Task.Delay(Lead, end);
            return new LoadResult(default, default, default, false, failure.Message);
        }
    }
}
