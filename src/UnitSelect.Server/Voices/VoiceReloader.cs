using UnitSelect.Server.Monitoring;

namespace UnitSelect.Server.Voices;

/// <summary>
/// Loads a voice again when its files change. It polls, because network and container mounts send no notices.
/// </summary>
internal sealed class VoiceReloader(VoiceCatalog voices, ServerMetrics metrics, Action<string> log)
{
    public Task RunAsync(TimeSpan interval, CancellationToken stopping) =>
        Task.WhenAll(voices.All.Select(voice => WatchAsync(voice, interval, stopping)));

    private async Task WatchAsync(ServedVoice voice, TimeSpan interval, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(interval);
        using CancellationTokenRegistration stop = stopping.Register(timer.Dispose);
        for (
            string tried = voice.FirstStamp, previous = tried;
            await timer.WaitForNextTickAsync(CancellationToken.None);

        )
        {
            // A file that is still being copied differs at every look.
            string now = voice.Source.Stamp();
            if (now != tried && now == previous)
            {
                tried = now;
                await Task.Factory.StartNew(
                    () => Reload(voice),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
            }

            previous = now;
        }
    }

    private void Reload(ServedVoice voice)
    {
        try
        {
            voice.Reload();
            log($"Reloaded {voice.Name}");
            metrics.Reloads.WithLabels(voice.Name, "loaded").Inc();
        }
        catch (Exception failure)
        {
            log($"warning: {voice.Name} stays as it was: {failure.Message}");
            metrics.Reloads.WithLabels(voice.Name, "failed").Inc();
        }
    }
}
