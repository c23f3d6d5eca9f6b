using BenchmarkDotNet.Attributes;
using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;
using UnitSelect.Indexer.Training;
using UnitSelect.Text.Phones;

namespace UnitSelect.Benchmarks;

/// <summary>
/// The stages of a build, on one thread, for 30 sentences spoken by the voice; training is for 3,000 of its phones.
/// </summary>
public class AnalysisStages
{
    private const int Sentences = 30;
    private const int TrainingPhones = 3000;

    private readonly int _rate;
    private readonly float[][] _signals;
    private readonly float[][] _tracks;
    private readonly AlignmentInput[] _inputs;
    private readonly UnitSounds _sounds;
    private readonly PhoneSet _phones;

    public AnalysisStages()
    {
        using var workload = new Workload();
        var synthesizer = new Synthesizer(workload.Voice);
        _rate = synthesizer.SampleRate;
        _phones = workload.Voice.Inventory.Phones;
        _sounds = UnitSounds.Of(workload.Voice.Inventory);
        _signals = [.. workload.Sentences.Take(Sentences).Select(text => Pcm16.ToFloat(synthesizer.Synthesize(text)))];
        _tracks = Pitch();
        _inputs = [.. Cepstra().Zip(workload.Sentences, (cepstra, text) => InputOf(cepstra, text, workload.Voice))];
    }

    [Benchmark]
    public float[][] Cepstra() => Each(new MelCepstrum(_rate), (analyzer, i) => analyzer.Analyze(_signals[i]));

    [Benchmark]
    public float[][] Pitch() =>
        Each(new PitchTracker(_rate, PitchRange.Wide), (tracker, i) => tracker.Track(_signals[i]));

    [Benchmark]
    public int[] PitchMarks() =>
        Each(new PitchMarker(_rate), (marker, i) => marker.Mark(_signals[i], _tracks[i]).Length);

    [Benchmark]
    public int Align() => ForcedAligner.Align(_phones, _inputs, BuildMonitor.Silent(1).Parallel).Length;

    [Benchmark]
    public byte[] TrainPredictor() =>
        PredictorTrainer.Train(_sounds, _phones, phone => phone < TrainingPhones, BuildMonitor.Silent(1));

    // Each word has one pronunciation.
    private static AlignmentInput InputOf(float[] cepstra, string text, Voice voice)
    {
        List<byte[][]> words = [];
        foreach (ScriptWord word in ScriptWord.AllOf(text, voice.RequireLanguage()))
        {
            byte[] phones = [.. word.Segments.Select(segment => segment.Phone)];
            words.Add([phones]);
        }

        return new AlignmentInput(cepstra, [.. words]);
    }

    private TResult[] Each<T, TResult>(T stage, Func<T, int, TResult> run) =>
        [.. Enumerable.Range(0, _signals.Length).Select(i => run(stage, i))];
}
