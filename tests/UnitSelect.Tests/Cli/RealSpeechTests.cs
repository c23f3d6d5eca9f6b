using UnitSelect.Audio;
using UnitSelect.Audio.Samples;
using UnitSelect.Dsp;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Cli;

public sealed class RealSpeechTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void TheDemoBuildsAVoiceThatSpeaks()
    {
        _ = Outside.AllisonText;
        Corpus prompts = CorpusReader.Read(Outside.AllisonAudio);
        CliRun run = CliRun.Ok("demo", "-o", _folder.Root);
        Assert.Contains("Allison Smith", run.Output);
        Assert.Matches("serve -v .*allison.usv'? --studio", run.Output);
        AudioClip clip = AudioReader.Read(_folder["demo.wav"]);
        Assert.InRange((double)clip.Samples.Length / clip.SampleRate, 3.5, 8);

        using Voice voice = Voice.Open(_folder["indexes/allison.usv"]);
        Assert.InRange(voice.Inventory.RecordingCount, 0.9 * prompts.Recordings.Count, 1.1 * prompts.Recordings.Count);

        // Many prompts share whole phrases, so only the mean over many says anything.
        Assert.All(["default", "tut"], preset =>
            Assert.InRange(
                prompts
                    .Recordings.Where((_, i) => i % 10 == 0)
                    .Average(prompt =>
                        Spoken
                            .By(voice, prompt.Text, Weights.Preset(preset))
                            .Units.Average(unit =>
                                voice.Inventory.RecordingName(voice.Inventory.RecordingOf(unit.Unit)) == prompt.Id
                                    ? 1.0
                                    : 0
                            )
                    ),
                0.5,
                1
            )
        );

        Assert.InRange(
            prompts.Recordings.Count(prompt => !Spoken.By(voice, prompt.Text).Units.Exists(unit => unit.IsJoined)),
            0.95 * prompts.Recordings.Count,
            int.MaxValue
        );

        double FinalHertz(string sentence) =>
            new PitchTracker(voice.SampleRate, PitchRange.Wide)
                .Track(Pcm16.ToFloat(Spoken.By(voice, sentence).Samples))
                .Where(hertz => hertz > 0)
                .TakeLast(20)
                .Order()
                .ElementAt(10);
        Assert.All(["You are leaving tomorrow", "It is the blue one"], words =>
            Assert.True(FinalHertz($"{words}?") > 1.15 * FinalHertz($"{words}."), words)
        );
    }

    [SkippableFact]
    public void RussianLabelsMakeAVoiceWithTheRightVowels()
    {
        Corpus corpus = CorpusReader.Read(Outside.RussianCorpus);
        var options = new CorpusOptions("none", Labels: Path.Combine(corpus.Folder, "lab"));
        VoiceSummary built = VoiceBuilder
            .Build(
                corpus with
                {
                    Recordings = [.. corpus.Recordings.Take(20)],
                },
                options,
                _folder["ru.usv"],
                compact: false,
                BuildMonitor.Silent(2)
            )
            .Voice!;
        using Voice voice = Voice.Open(_folder["ru.usv"]);
        bool IsVowel(string name) =>
            voice.Inventory.Phones.TryFind(name, out byte id)
                ? voice.Inventory.Phones[id].Is(PhoneFeatures.Vowel)
                : throw new KeyNotFoundException(name);
        Assert.Equal(20, built.Recordings);
        Assert.All(["aa", "oo", "ee", "a"], name => Assert.True(IsVowel(name), name));
        Assert.All(["t", "k", "s", "n"], name => Assert.False(IsVowel(name), name));
    }
}
