using System.Collections.Concurrent;
using UnitSelect.Dsp;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Targets;

namespace UnitSelect.Engine.Synthesis;

/// <summary>
/// Scratch memory and resampling filters for one voice, shared by calls at any speed, pitch and rate. Thread-safe.
/// </summary>
internal sealed class PipelinePool(Voice voice, Weights weights, FrontEnd frontEnd)
{
    private readonly Stack<Pipeline> _idle = new();
    private readonly ConcurrentDictionary<int, Resampler> _resamplers = new(concurrencyLevel: 1, capacity: 1);

    /// <summary>Null for the voice's own rate. Each filter is kept, and takes up to half a megabyte.</summary>
    public Resampler? ResamplerFor(int sampleRate)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sampleRate, Resampler.MinRate);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sampleRate, Resampler.MaxRate);
        return sampleRate == voice.SampleRate
            ? null
            : _resamplers.GetOrAdd(sampleRate, rate => new Resampler(voice.SampleRate, rate));
    }

    /// <summary>The caller must hold a lease on the voice, from now until its last read of the pipeline.</summary>
    public Pipeline Take(ProsodyControls controls, Resampler? resampler)
    {
        Pipeline pipeline = TakeIdle() ?? new Pipeline(voice, weights, frontEnd);
        pipeline.Prepare(controls, resampler);
        return pipeline;
    }

    /// <summary>The caller needs no lease. If the voice has been disposed, the pipeline is dropped.</summary>
    public void Return(Pipeline pipeline)
    {
        using MappingLease? lease = voice.TryLease();
        if (lease is null)
        {
            return;
        }

        pipeline.Reset();
        lock (_idle)
        {
            _idle.Push(pipeline);
        }
    }

    private Pipeline? TakeIdle()
    {
        lock (_idle)
        {
            return _idle.TryPop(out Pipeline? pipeline) ? pipeline : null;
        }
    }
}
