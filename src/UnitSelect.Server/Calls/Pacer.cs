using System.Diagnostics;
using System.IO.Pipelines;

namespace UnitSelect.Server.Calls;

/// <summary>A client does not take its audio as fast as it plays.</summary>
internal sealed class SlowClientException : OperationCanceledException;

/// <summary>
/// Lets a client keep the server waiting for as long as its audio so far takes to play, and <paramref name="timeout"/>
/// more. A fixed time for each write would cut off players, which fill a large buffer and then read nothing for a
/// while.
/// </summary>
internal sealed class Pacer(TimeSpan timeout)
{
    // A timer cannot be set for just any time.
    private const double LongestWaitSeconds = TimeSpan.SecondsPerDay;

    private TimeSpan _waited;

    /// <summary>How much audio has been written.</summary>
    public TimeSpan Audio { get; set; }

    /// <summary>False if the client has gone.</summary>
    /// <exception cref="SlowClientException">It has used up its time.</exception>
    public async ValueTask<bool> FlushAsync(PipeWriter output)
    {
        ValueTask<FlushResult> flush = output.FlushAsync();
        FlushResult result = flush.IsCompleted ? await flush : await WaitAsync(flush.AsTask());
        return !result.IsCompleted && !result.IsCanceled;
    }

    private async Task<FlushResult> WaitAsync(Task<FlushResult> flush)
    {
        TimeSpan timeLeft = timeout + Audio - _waited;
        double seconds = Math.Clamp(timeLeft.TotalSeconds, 0, LongestWaitSeconds);
        long start = Stopwatch.GetTimestamp();
        try
        {
            return await flush.WaitAsync(TimeSpan.FromSeconds(seconds));
        }
        catch (TimeoutException)
        {
            throw new SlowClientException();
        }
        finally
        {
            _waited += Stopwatch.GetElapsedTime(start);
        }
    }
}
