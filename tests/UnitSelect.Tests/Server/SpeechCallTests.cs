using UnitSelect.Server.Calls;
using UnitSelect.Server.Settings;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

[Collection(nameof(TestVoice))]
public sealed class SpeechCallTests(TestVoice test)
{
    [SkippableFact]
    public void OnlyAFaultInTheDocumentIsBlamedOnTheClient()
    {
        Outside.Program("espeak-ng");
        using var folder = new TemporaryFolder();
        CliRun.Ok("pack", test.UnseenFolder, "--language", "espeak:en-us", "-o", folder.Root);
        folder.Write(
            "pack.txt",
            File.ReadAllText(folder["pack.txt"]).Replace("espeak:en-us", "espeak:zzz", StringComparison.Ordinal)
        );
        var synthesizer = new Synthesizer(test.Voice, new() { Language = folder.Root });

        Assert.Throws<RefusalException>(() => SpeechCall.Start(synthesizer, "<speak>", InputFormat.Ssml, "ssml"));
        Assert.Contains(
            "espeak-ng failed",
            Assert
                .Throws<InputException>(() =>
                    SpeechCall.Start(synthesizer, "<speak>Unheard</speak>", InputFormat.Ssml, "ssml")
                )
                .Message
        );
    }
}
