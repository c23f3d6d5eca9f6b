using System.IO.Hashing;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Settings;
using static UnitSelect.Server.Settings.RefusalException;

namespace UnitSelect.Studio.Listening.Making;

/// <summary>A test with the WAV file of each sample, and what its organiser should know.</summary>
internal sealed record MadeTest(ListeningTest Test, byte[][] Files, string[] Warnings);

/// <summary>Renders all of a test's samples, at one sample rate and one level.</summary>
internal sealed class TestMaker(CallGate gate)
{
    private const string Protocol = "listening";
    private const int MostWarnings = 20;

    /// <exception cref="RefusalException">The server is full, or something in the request cannot be used.</exception>
    public async Task<MadeTest> MakeAsync(TestRequest request, CancellationToken disconnected)
    {
        int rate = request.Systems.Min(system => system.Voice.SampleRate);
        List<(string Name, Stimulus Stimulus)> naturals =
        [
            .. request.Uploads.Select(upload => NaturalRecordings.FromUpload(upload.Name, upload.Wav, rate)),
        ];
        var synthetic = new Stimulus[request.Sentences.Length, request.Systems.Length];
        List<TestedSystem> systems = [];
        List<string> warnings = [];
        double seconds = 0;
        async Task SpeakAsync(SpeechCall call, int system)
        {
            var speaker = new SystemSpeaker(call, request.Systems[system], rate);
            foreach ((int sentence, string text) in request.Sentences.Index())
            {
                synthetic[sentence, system] = await speaker.SpeakAsync(text);
                if ((seconds += synthetic[sentence, system].Seconds) > 60 * TestLimits.TotalMinutes)
                {
                    throw BadRequest(
                        $"the systems may speak for {TestLimits.TotalMinutes} minutes in all; use fewer or shorter sentences"
                    );
                }
            }

            if (system == 0)
            {
                naturals.AddRange(
                    NaturalRecordings.FromVoice(
                        call.Synthesizer.Voice,
                        request.OwnRecordings,
                        seconds / request.Sentences.Length,
                        rate
                    )
                );
            }

            systems.Add(speaker.System);
            warnings.AddRange(speaker.Warnings);
        }

        foreach ((int system, SystemRequest wanted) in request.Systems.Index())
        {
            await gate.RunAsync(wanted.Voice, Protocol, call => SpeakAsync(call, system), disconnected);
        }

        Stimulus[] stimuli = [.. synthetic.Cast<Stimulus>(), .. naturals.Select(natural => natural.Stimulus)];
        float level = Math.Min(Stimulus.UsualLevel, stimuli.Min(stimulus => stimulus.LoudestLevel));
        byte[][] files = Array.ConvertAll(stimuli, stimulus => stimulus.ToWav(level));
        var test = new ListeningTest(
            request.Name,
            DateTimeOffset.UtcNow,
            Random.Shared.Next(),
            request.Sentences,
            [.. systems],
            [.. naturals.Select(natural => natural.Name)],
            Array.ConvertAll(files, file => Crc32.HashToUInt32(file))
        );
        return new MadeTest(test, files, [.. Twins(test).Concat(warnings).Take(MostWarnings)]);
    }

    private static IEnumerable<string> Twins(ListeningTest test) =>
        from pair in test.SystemPairs
        let same = Enumerable
            .Range(0, test.Sentences.Length)
            .Count(sentence =>
                test.Checksums[test.SampleOf(sentence, pair.First)]
                == test.Checksums[test.SampleOf(sentence, pair.Second)]
            )
        where same > 0
        select $"{Quote(test.SystemName(pair.First))} and {Quote(test.SystemName(pair.Second))} give the same audio for {same} of {test.Sentences.Length} sentences";
}
