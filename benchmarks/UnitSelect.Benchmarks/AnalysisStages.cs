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
    private readonly int _rate;
    private readonly float[][] _signals;
    private readonly float[][] _tracks;
    private readonly AlignmentInput[] _inputs;
    private readonly UnitSounds _sounds;
    private readonly Text.Phones.PhoneSet _phones;

    public AnalysisStages()
    {
        using var workload = new Workload();
        var synthesizer = new Synthesizer(workload.Voice);
        (_rate, _phones, _sounds) = (
            synthesizer.SampleRate,
            workload.Voice.Inventory.Phones,
            UnitSounds.Of(workload.Voice.Inventory)
        );
        _signals = [.. workload.Sentences.Take(30).Select(text => Pcm16.ToFloat(synthesizer.Synthesize(text)))];
        _tracks = Pitch();
        _inputs =
        [
            .. Cepstra()
                .Zip(workload.Sentences, (cepstra, text) => new AlignmentInput(
                        cepstra,
                        [
                            .. ScriptWord
                                .AllOf(text, workload.Voice.RequireLanguage())
                                .Select(word =>
                                    (byte[][])
                                        [
                                            [.. word.Segments.Select(segment => segment.Phone)],
                                        ]
                                ),
                        ]
                    )),
        ];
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
        PredictorTrainer.Train(_sounds, _phones, phone => phone < 3000, BuildMonitor.Silent(1));

    private TResult[] Each<T, TResult>(T stage, Func<T, int, TResult> run) =>
        [.. Enumerable.Range(0, _signals.Length).Select(i => run(stage, i))];
}
