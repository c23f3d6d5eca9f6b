using UnitSelect.Dsp;
using UnitSelect.Text;

namespace UnitSelect.Engine.Synthesis;

/// <summary>All the scratch memory of one call, from text to samples at the output rate. Pooled; not thread-safe.</summary>
internal sealed class Pipeline(Voice voice, Weights weights, Resampler? resampler)
{
    private readonly RateConverter? _converter = resampler is null ? null : new RateConverter(resampler);

    public UtteranceReader Text { get; } = new(voice.RequireLanguage());

    public UtteranceSpeaker Speaker { get; } = new(voice, weights);

    public void Reset()
    {
        Text.Reset();
        Speaker.Reset();
        _converter?.Reset();
    }

    /// <summary>Returns how many samples it wrote: fewer than fit only if the text so far has run out.</summary>
    public int Read(Span<short> output, bool textIsComplete)
    {
        if (_converter is null)
        {
            return ReadAtVoiceRate(output);
        }

        int written = _converter.Read(output);
        for (bool more = true; more && written < output.Length;)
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
            if (!Text.TryRead(Speaker.Utterance))
            {
                Speaker.Utterance.Clear();
                break;
            }

            Speaker.Begin();
            written += Speaker.Read(output[written..]);
        }

        return written;
    }
}
