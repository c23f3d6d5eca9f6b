using System.Diagnostics;
using System.Globalization;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

[Collection(nameof(TestVoice))]
public sealed class SpeechDispatcherTests(TestVoice test)
{
    [SkippableFact]
    public async Task ItsOwnMaryModulePlaysTheServersAudio()
    {
        const string Text = "The cook's sheep saw 5 kings.";
        Array.ForEach(["speech-dispatcher", "spd-say", "curl", "xxd", "sox"], program => Outside.Program(program));
        await using RunningServer server = await RunningServer.StartAsync(test.Path);
        using var folder = new TemporaryFolder();

        // Debian 12's module gives sox no input, and so fails with any server. The manual gives the same mend.
        folder.Write(
            "modules/mary-generic.conf",
            File.ReadAllText("/etc/speech-dispatcher/modules/mary-generic.conf")
                .Replace("59125", $"{server.Server.Http.Port}", StringComparison.Ordinal)
                .Replace("sox -v $VOLUME $TMPDIR", "sox -v $VOLUME -t wav - $TMPDIR", StringComparison.Ordinal)
        );
        folder.Write(
            "speechd.conf",
            "AudioOutputMethod \"libao\"\n"
                + "AddModule \"mary-generic\" \"sd_generic\" \"mary-generic.conf\"\n"
                + "DefaultModule mary-generic\n"
        );
        folder.Write(".libao", "default_driver=null\n");
        Outside.Run(
            "chmod",
            "+x",
            folder.Write(
                "play",
                "#!/bin/sh\ncp \"$1\" \"$HOME/playing.wav\" && mv \"$HOME/playing.wav\" \"$HOME/played.wav\"\n"
            )
        );
        string[] environment =
        [
            $"HOME={folder.Root}",
            $"XDG_RUNTIME_DIR={folder.Root}",
            $"TMPDIR={folder.Root}",
            $"PATH={folder.Root}:{Environment.GetEnvironmentVariable("PATH")}",
            $"SPEECHD_ADDRESS=unix_socket:{folder["socket"]}",
            "SPEECHD_CMD=/bin/false",
            "no_proxy=localhost",
        ];
        using Process daemon = Process.Start(
            new ProcessStartInfo(
                "env",
                [
                    .. environment,
                    "speech-dispatcher",
                    "--run-single",
                    "-C",
                    folder.Root,
                    "-c",
                    "unix_socket",
                    "-S",
                    folder["socket"],
                    "-P",
                    folder["pid"],
                    "-L",
                    folder.Root,
                    "-t",
                    "60",
                ]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        try
        {
            await Eventually.TrueAsync(
                () => Task.FromResult(Path.Exists(folder["socket"])),
                "speech-dispatcher listens"
            );
            await Task.Run(() => Outside.Run("env", [.. environment, "spd-say", Text]));
            await Eventually.TrueAsync(
                () => Task.FromResult(File.Exists(folder["played.wav"])),
                "speech-dispatcher plays"
            );
        }
        finally
        {
            daemon.Kill(entireProcessTree: true);
            await daemon.WaitForExitAsync();
        }

        double seconds = double.Parse(
            Outside.Run("sox", "--i", "-D", folder["played.wav"]),
            CultureInfo.InvariantCulture
        );
        Assert.Equal((double)Spoken.By(test.Voice, Text).Samples.Length / test.Voice.SampleRate, seconds, 0.02);
    }
}
