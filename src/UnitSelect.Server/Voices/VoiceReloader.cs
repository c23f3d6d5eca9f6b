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
        string lastTried = voice.FirstStamp;
        string lastSeen = voice.FirstStamp;
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            // A file that is still being copied differs at every look.
            string stamp = voice.Source.Stamp();
            bool hasSettled = stamp == lastSeen;
            lastSeen = stamp;
            if (hasSettled && stamp != lastTried)
            {
                lastTried = stamp;
                await ReloadOnOwnThreadAsync(voice);
            }
        }
    }

    // Loading is slow, and would otherwise take a thread from the calls that are speaking.
    private Task ReloadOnOwnThreadAsync(ServedVoice voice) =>
        Task.Factory.StartNew(
            () => Reload(voice),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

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
