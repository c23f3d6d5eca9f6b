using NAudio.Wave;
using UnitSelect.Dsp;

namespace UnitSelect.Engine.Output;

/// <summary>Lets NAudio read a <see cref="SpeechStream"/>.</summary>
internal sealed class SpeechSampleProvider(SpeechStream speech) : ISampleProvider
{
    private readonly short[] _block = new short[1024];

    public WaveFormat WaveFormat { get; } = WaveFormat.CreateIeeeFloatWaveFormat(speech.SampleRate, 1);

    public int Read(Span<float> buffer)
    {
        int written = 0;
        while (true)
        {
            int wanted = Math.Min(_block.Length, buffer.Length - written);
            int count = speech.Read(_block.AsSpan(0, wanted));
            if (count == 0)
            {
                return written;
            }

            Pcm16.ToFloat(_block.AsSpan(0, count), buffer[written..]);
            written += count;
        }
    }
}
