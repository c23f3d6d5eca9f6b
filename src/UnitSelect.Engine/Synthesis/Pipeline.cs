using UnitSelect.Dsp;
using UnitSelect.Engine.Targets;
using UnitSelect.Text;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Synthesis;

/// <summary>
/// All the scratch memory of one call, from text to samples at the output rate. Pooled; not thread-safe.
/// </summary>
internal sealed class Pipeline(Voice voice, Weights weights, FrontEnd frontEnd)
{
    private readonly Utterance _unmapped = new();
    private RateConverter? _converter;
    private int _spoken;

    /// <summary>Null if there is no language.</summary>
    public UtteranceReader? Text { get; } = frontEnd.Pack is null ? null : frontEnd.NewReader();

    /// <summary>A document to speak instead of the text.</summary>
    public Script? Script { get; set; }

    public UtteranceSpeaker Speaker { get; } = new(voice, weights, frontEnd.Repairs);

    /// <exception cref="InputException">There is no language.</exception>
    public UtteranceReader RequireText() => Text ?? frontEnd.NewReader();

    /// <summary>Call it before the first read. A null resampler keeps the voice's rate.</summary>
    public void Prepare(ProsodyControls controls, Resampler? resampler)
    {
        Speaker.Reset(controls);
        _converter =
            resampler is null ? null
            : _converter?.Resampler == resampler ? _converter
            : new RateConverter(resampler);
        _converter?.Reset();
    }

    /// <summary>Lets go of the call's text and observers.</summary>
    public void Reset()
    {
        Text?.Reset();
        (Script, _spoken) = (null, 0);
        Speaker.Reset();
    }

    /// <summary>Returns how many samples it wrote: fewer than fit only if the text so far has run out.</summary>
    public int Read(Span<short> output, bool textIsComplete)
    {
        if (_converter is null)
        {
            return ReadAtVoiceRate(output);
        }

        int written = _converter.Read(output);
        for (bool more = true; more && written < output.Length; )
        {
            int count = ReadAtVoiceRate(_converter.Input);
            more = count == _converter.Input.Length;
            _converter.Convert(count, isLast: !more && textIsComplete);
            written += _converter.Read(output[written..]);
        }

        return written;
    }

    private int ReadAtVoiceRate(Span<short> output)
    {
        int written = Speaker.Read(output);
        while (written < output.Length)
        {
            if (!TryNext(Speaker.Utterance))
            {
                Speaker.Utterance.Clear();
                break;
            }

            Speaker.Begin();
            written += Speaker.Read(output[written..]);
        }

        return written;
    }

    private bool TryNext(Utterance utterance)
    {
        if (Script is not null)
        {
            if (_spoken == Script.Utterances.Count)
            {
                return false;
            }

            Script.Utterances[_spoken++].CopyTo(utterance);
            return true;
        }

        if (Text?.TryRead(frontEnd.Map is null ? utterance : _unmapped) != true)
        {
            return false;
        }

        frontEnd.Map?.Apply(_unmapped).CopyTo(utterance);
        return true;
    }
}
