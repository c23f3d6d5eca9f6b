using NAudio.Wave;
using UnitSelect.Dsp;

namespace UnitSelect.Engine.Output;

internal sealed class SpeechSampleProvider(SpeechStream speech) : ISampleProvider
{
    private readonly short[] _block = new short[1024];

    public WaveFormat WaveFormat { get; } = WaveFormat.CreateIeeeFloatWaveFormat(speech.SampleRate, 1);

    public int Read(Span<float> buffer)
    {
        int written = 0;
        while (speech.Read(_block.AsSpan(0, Math.Min(_block.Length, buffer.Length - written))) is > 0 and int count)
        {
            Pcm16.ToFloat(_block.AsSpan(0, count), buffer[written..]);
            written += count;
        }

        return written;
    }
}
