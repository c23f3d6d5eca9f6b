using UnitSelect.Dsp;
using UnitSelect.Engine.Targets;
using UnitSelect.Text.Markup;

namespace UnitSelect.Engine.Synthesis;

/// <summary>
/// All the scratch memory of one call: its input, the <see cref="UtteranceSpeaker"/> that speaks it, and the conversion
/// to the output's sample rate. Pooled; not thread-safe.
/// </summary>
internal sealed class Pipeline(Voice voice, Weights weights, FrontEnd frontEnd)
{
    private RateConverter? _converter;

    public UtteranceSource Source { get; } = new(frontEnd);

    public UtteranceSpeaker Speaker { get; } = new(voice, weights, frontEnd.Repairs);

    /// <summary>The document that is being spoken, or null for plain text.</summary>
    public Script? Script => Source.Script;

    /// <summary>Call it before the first read. A null resampler keeps the voice's rate.</summary>
    public void Prepare(ProsodyControls controls, Resampler? resampler)
    {
        Speaker.Reset(controls);
        if (_converter?.Resampler != resampler)
        {
            _converter = resampler is null ? null : new RateConverter(resampler);
        }

        _converter?.Reset();
    }

    /// <summary>Lets go of the call's text and observers.</summary>
    public void Reset()
    {
        Source.Reset();
        Speaker.Reset();
    }

    /// <summary>Returns how many samples it wrote: fewer than fit only if the text so far has run out.</summary>
    public int Read(Span<short> output, bool textIsComplete)
    {
        if (_converter is null)
        {
            return Speaker.Read(output, Source);
        }

        int written = _converter.Read(output);
        bool hasRunOut = false;
        while (written < output.Length && !hasRunOut)
        {
            int count = Speaker.Read(_converter.Input, Source);
            hasRunOut = count < _converter.Input.Length;
            _converter.Convert(count, isLast: hasRunOut && textIsComplete);
            written += _converter.Read(output[written..]);
        }

        return written;
    }
}
