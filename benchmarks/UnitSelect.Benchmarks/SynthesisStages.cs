using BenchmarkDotNet.Attributes;
using UnitSelect.Engine.Lattices;
using UnitSelect.Engine.Rendering;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Targets;
using UnitSelect.Text;
using UnitSelect.Text.Structure;

namespace UnitSelect.Benchmarks;

/// <summary>Each stage of synthesis on its own, on what the stage before it gave. Times are for one sentence.</summary>
public class SynthesisStages : IDisposable
{
    private const int Sentences = 200;

    private readonly Workload _workload = new();
    private readonly Utterance _utterance = new();
    private readonly short[] _buffer = new short[4096];
    private readonly Target[] _halves = new Target[2];
    private readonly List<Utterance> _utterances = [];
    private readonly string _text;
    private readonly Synthesizer _synthesizer;
    private readonly Synthesizer _telephone;
    private readonly UtteranceReader _reader;
    private readonly TargetSequence _sequence;
    private readonly Preselector _preselector;
    private readonly UnitSearch _search;
    private readonly Renderer _renderer;
    private readonly Target[] _targets;
    private readonly int[] _units;

    public SynthesisStages()
    {
        Voice voice = _workload.Voice;
        _text = string.Join('\n', _workload.Sentences[..Sentences]);
        _synthesizer = new Synthesizer(voice);
        _telephone = new Synthesizer(voice, new SynthesisOptions { SampleRate = 8000 });
        _reader = new UtteranceReader(voice.RequireLanguage());
        _sequence = new TargetSequence(voice, voice.Weights, _utterance);
        _preselector = new Preselector(voice.Inventory, voice.Weights);
        _search = new UnitSearch(voice.Inventory, voice.Description.Scales, voice.Weights);
        _renderer = new Renderer(voice, voice.Weights);

        // Only the way that won is searched again, as a plain sequence.
        List<SpokenUnit> spoken = SpeakOnce();
        _targets = [.. spoken.Select(unit => unit.Target with { Link = default })];
        _units = [.. spoken.Select(unit => unit.Unit)];
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Sentences)]
    public long Whole() => Workload.Speak(_synthesizer, _text, _buffer);

    [Benchmark(OperationsPerInvoke = Sentences)]
    public long WholeAt8kHz() => Workload.Speak(_telephone, _text, _buffer);

    [Benchmark(OperationsPerInvoke = Sentences)]
    public void FrontEnd()
    {
        _reader.Reset();
        _reader.Append(_text);
        _reader.Complete();
        while (_reader.TryRead(_utterance)) { }
    }

    [Benchmark(OperationsPerInvoke = Sentences)]
    public void PredictTargets()
    {
        foreach (Utterance utterance in _utterances)
        {
            utterance.CopyTo(_utterance);
            _sequence.Begin();
            while (_sequence.TryNext(_halves)) { }
        }
    }

    [Benchmark(OperationsPerInvoke = Sentences)]
    public void Preselect()
    {
        foreach (ref Target target in _targets.AsSpan())
        {
            _preselector.Select(target, target, []);
        }
    }

    [Benchmark(OperationsPerInvoke = Sentences)]
    public void PreselectAndSearch()
    {
        _search.Reset();
        for (int i = 0; i < _targets.Length; i++)
        {
            _search.Advance(_targets[i], _targets[(i + 1) % _targets.Length]);
        }
    }

    [Benchmark(OperationsPerInvoke = Sentences)]
    public void Render()
    {
        for (int i = 0; i < _units.Length; i++)
        {
            _renderer.Add(_units[i], _targets[i]);
            while (_renderer.Read(_buffer) == _buffer.Length) { }
        }
    }

    public void Dispose()
    {
        _workload.Dispose();
        GC.SuppressFinalize(this);
    }

    // Returns the chosen units, and keeps a copy of each utterance.
    private List<SpokenUnit> SpeakOnce()
    {
        using SpeechStream stream = _synthesizer.Start(_text);
        List<SpokenUnit> spoken = [];
        stream.Pipeline.Speaker.Observe(unit =>
        {
            spoken.Add(unit);
            if (unit.Target.Ends == Boundary.Sentence)
            {
                _utterances.Add(new Utterance());
                stream.Pipeline.Speaker.Utterance.CopyTo(_utterances[^1]);
            }
        });
        while (!stream.IsFinished)
        {
            stream.Read(_buffer);
        }

        return spoken;
    }
}
