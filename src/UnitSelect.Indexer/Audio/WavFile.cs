using System.Buffers.Binary;
using System.Numerics.Tensors;
using NAudio.Wave;
using UnitSelect.Dsp;

namespace UnitSelect.Indexer.Audio;

/// <summary>WAV through NAudio, with the checks that it leaves out.</summary>
internal static class WavFile
{
    private const int BlockSamples = 1 << 14;
    private const int MaxChannels = 64;
    private const int MaxFrames = 1 << 30;

    // A program that writes to a pipe cannot go back to the header, and puts a length near 2 or 4 GB there.
    private const uint UnknownLength = 0x7FFF_0000;

    public static int ReadSampleRate(Stream stream, string path)
    {
        using WaveFileReader reader = Open(stream, path, out WaveFormat format);
        return format.SampleRate;
    }

    public static double ReadSeconds(Stream stream, string path)
    {
        using WaveFileReader reader = Open(stream, path, out WaveFormat format);
        return (double)(reader.Length / format.BlockAlign) / format.SampleRate;
    }

    public static AudioClip Read(Stream stream, string path)
    {
        using WaveFileReader reader = Open(stream, path, out WaveFormat format);
        ISampleProvider source = new RawSourceWaveStream(stream, format).ToSampleProvider();
        int channels = format.Channels, blockFrames = BlockSamples / channels;
        float[] samples = new float[reader.Length / format.BlockAlign];
        float[] interleaved = channels == 1 ? [] : new float[BlockSamples];
        for (int at = 0; at < samples.Length; at += blockFrames)
        {
            Span<float> mono = samples.AsSpan(at, Math.Min(blockFrames, samples.Length - at));
            Span<float> block = channels == 1 ? mono : interleaved.AsSpan(0, mono.Length * channels);
            if (source.Read(block) != block.Length)
            {
                throw InputException.In(path, "the file was cut short while it was being read");
            }

            if (format.Encoding == WaveFormatEncoding.IeeeFloat)
            {
                LimitToFullScale(block, path);
            }

            if (channels > 1)
            {
                MixDown(block, channels, mono);
            }
        }

        return new AudioClip(samples, format.SampleRate);
    }

    /// <summary>Leaves <paramref name="stream"/> at the first sample.</summary>
    private static WaveFileReader Open(Stream stream, string path, out WaveFormat format)
    {
        Span<byte> magic = stackalloc byte[12];
        stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        if (!magic.StartsWith("RIFF"u8) || !magic.EndsWith("WAVE"u8))
        {
            throw InputException.In(path, "is not a RIFF WAV file; convert it to 16-bit PCM WAV");
        }

        stream.Position = 0;
        WaveFileReader reader;
        try
        {
            reader = new WaveFileReader(stream);
            format = reader.WaveFormat.AsStandardWaveFormat();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // A bad header surfaces as many kinds of exception, none of them documented.
            throw new InputException($"{path}: the WAV header is damaged or cut short", failure);
        }

        return (FormatFault(format) ?? LengthFault(stream, reader.Length, format)) is { } fault ? throw InputException.In(path, fault) : reader;
    }

    private static string? FormatFault(WaveFormat format) => format switch
    {
        not ({ Encoding: WaveFormatEncoding.Pcm, BitsPerSample: 8 or 16 or 24 or 32 } or { Encoding: WaveFormatEncoding.IeeeFloat, BitsPerSample: 32 or 64 }) =>
            $"{format.BitsPerSample}-bit {format.Encoding} audio cannot be read; convert it to 16-bit PCM WAV",
        { Channels: < 1 or > MaxChannels } => $"the WAV header is damaged: it gives {format.Channels} channels",
        { SampleRate: < Resampler.MinRate or > Resampler.MaxRate } =>
            $"the sample rate of {format.SampleRate} Hz is outside {Resampler.MinRate} to {Resampler.MaxRate} Hz",
        _ when format.BlockAlign != format.Channels * format.BitsPerSample / 8 => "the WAV header is damaged: its frame size does not fit its format",
        _ => null,
    };

    private static string? LengthFault(Stream stream, long present, WaveFormat format)
    {
        // NAudio cuts the length down to what the file holds; the length as written is just before the samples.
        Span<byte> field = stackalloc byte[4];
        stream.Position -= field.Length;
        stream.ReadExactly(field);
        uint declared = BinaryPrimitives.ReadUInt32LittleEndian(field);
        return (present / format.BlockAlign) switch
        {
            _ when declared > present && declared < UnknownLength =>
                $"the file is cut short: its header promises {declared} bytes of audio, and it holds {present}",
            0 => "holds no audio: the length in its header is zero",
            > MaxFrames => "the recording is too long; split it",
            _ => null,
        };
    }

    private static void LimitToFullScale(Span<float> samples, string path)
    {
        if (!TensorPrimitives.IsFiniteAll<float>(samples))
        {
            throw InputException.In(path, "holds samples that are not finite numbers");
        }

        TensorPrimitives.Clamp(samples, -1f, 1f, samples);
    }

    private static void MixDown(ReadOnlySpan<float> interleaved, int channels, Span<float> mono)
    {
        for (int frame = 0; frame < mono.Length; frame++)
        {
            float sum = 0;
            foreach (float sample in interleaved.Slice(frame * channels, channels))
            {
                sum += sample;
            }

            mono[frame] = sum / channels;
        }
    }
}
