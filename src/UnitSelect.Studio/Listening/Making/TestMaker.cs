using System.IO.Hashing;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Settings;
using static UnitSelect.Server.Settings.RefusalException;

namespace UnitSelect.Studio.Listening.Making;

/// <summary>A test with the WAV file of each sample, and what its organiser should know.</summary>
internal sealed record MadeTest(ListeningTest Test, byte[][] Files, string[] Warnings);

/// <summary>Renders all the samples of one test, at one sample rate and one level.</summary>
internal sealed class TestMaker
{
    private const string Protocol = "listening";
    private const int MostWarnings = 20;
    private const double MostSeconds = TestLimits.TotalMinutes * TimeSpan.SecondsPerMinute;

    private readonly TestRequest _request;
    private readonly int _rate;

    // By sentence and then by system, which is the order of a test's samples.
    private readonly Stimulus[,] _synthetic;
    private readonly List<Stimulus> _naturals = [];
    private readonly List<TestedSystem> _systems = [];
    private readonly List<string> _warnings = [];
    private double _spokenSeconds;

    private TestMaker(TestRequest request)
    {
        _request = request;
        _rate = request.Systems.Min(system => system.Voice.SampleRate);
        _synthetic = new Stimulus[request.Sentences.Length, request.Systems.Length];
    }

    /// <exception cref="RefusalException">The server is full, or something in the request cannot be used.</exception>
    public static async Task<MadeTest> MakeAsync(TestRequest request, CallGate gate, CancellationToken disconnected)
    {
        var maker = new TestMaker(request);
        maker.AddUploads();
        foreach ((int system, SystemRequest wanted) in request.Systems.Index())
        {
            await gate.RunAsync(wanted.Voice, Protocol, call => maker.AddSystemAsync(call, system), disconnected);
        }

        return maker.Finish();
    }

    private static IEnumerable<string> WarningsOfSameAudio(ListeningTest test)
    {
        foreach ((int first, int second) in test.SystemPairs)
        {
            bool IsSame(int sentence) =>
                test.Checksums[test.SampleOf(sentence, first)] == test.Checksums[test.SampleOf(sentence, second)];

            int same = Enumerable.Range(0, test.Sentences.Length).Count(IsSame);
            if (same > 0)
            {
                string both = $"{Quote(test.SystemName(first))} and {Quote(test.SystemName(second))}";
                yield return $"{both} give the same audio for {same} of {test.Sentences.Length} sentences";
            }
        }
    }

    private void AddUploads() =>
        _naturals.AddRange(_request.Uploads.Select(upload => NaturalRecordings.FromUpload(upload, _rate)));

    private async Task AddSystemAsync(SpeechCall call, int system)
    {
        var speaker = new SystemSpeaker(call, _request.Systems[system], _rate);
        foreach ((int sentence, string text) in _request.Sentences.Index())
        {
            Stimulus stimulus = await speaker.SpeakAsync(text);
            CountSpeech(stimulus.Seconds);
            _synthetic[sentence, system] = stimulus;
        }

        if (system == 0)
        {
            AddOwnRecordings(call.Synthesizer.Voice);
        }

        _systems.Add(speaker.System);
        _warnings.AddRange(speaker.Warnings);
    }

    private void CountSpeech(double seconds)
    {
        _spokenSeconds += seconds;
        if (_spokenSeconds > MostSeconds)
        {
            throw BadRequest(
                $"the systems may speak for {TestLimits.TotalMinutes} minutes in all; use fewer or shorter sentences"
            );
        }
    }

    // They should last about as long as the sentences of the first system, which alone has spoken so far.
    private void AddOwnRecordings(Voice voice)
    {
        double meanSeconds = _spokenSeconds / _request.Sentences.Length;
        _naturals.AddRange(NaturalRecordings.FromVoice(voice, _request.OwnRecordings, meanSeconds, _rate));
    }

    private MadeTest Finish()
    {
        Stimulus[] stimuli = [.. _synthetic.Cast<Stimulus>(), .. _naturals];
        float level = Math.Min(Stimulus.UsualLevel, stimuli.Min(stimulus => stimulus.LoudestLevel));
        byte[][] files = Array.ConvertAll(stimuli, stimulus => stimulus.ToWav(level));
        var test = new ListeningTest(
            _request.Name,
            Created: DateTimeOffset.UtcNow,
            Seed: Random.Shared.Next(),
            _request.Sentences,
            Systems: [.. _systems],
            Naturals: [.. _naturals.Select(natural => natural.Name)],
            Checksums: Array.ConvertAll(files, file => Crc32.HashToUInt32(file))
        );
        return new MadeTest(test, files, [.. WarningsOfSameAudio(test).Concat(_warnings).Take(MostWarnings)]);
    }
}
