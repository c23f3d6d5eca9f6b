using System.Diagnostics;
using System.Runtime.InteropServices;
using UnitSelect.Audio.Samples;
using UnitSelect.Dsp;
using UnitSelect.Files;

namespace UnitSelect.Audio.Containers;

/// <summary>
/// Bare GSM 06.10 frames, Asterisk's default format, decoded by the machine's sox or else its ffmpeg. Both give the
/// same samples, and sox starts faster.
/// </summary>
internal static class GsmFile
{
    public const string Extension = ".gsm";

    private const int SampleRate = 8000;
    private const int FrameBytes = 33;
    private const int FrameSamples = 160;

    // The high four bits of each frame's first byte.
    private const int Signature = 0xD;

    private static readonly (string Program, string Arguments)[] Decoders =
    [
        ("sox", "-t gsm - -t raw -e signed -b 16 -L -"),
        ("ffmpeg", "-v error -f gsm -i pipe:0 -f s16le pipe:1"),
    ];

    public static bool HasExtension(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Nothing is decoded until the blocks are read. <paramref name="searchPath"/> is as in <c>PATH</c>.
    /// </summary>
    public static AudioSource Open(Stream stream, string? searchPath = null)
    {
        if (stream.Length % FrameBytes != 0)
        {
            throw AudioFault.CutShort("it ends inside a GSM frame");
        }

        long length = stream.Length / FrameBytes * FrameSamples;
        return new AudioSource(SampleRate, Channels: 1, length, IsLossless: false, Blocks(stream, searchPath));
    }

    private static IEnumerable<Memory<float>> Blocks(Stream stream, string? searchPath)
    {
        byte[] coded = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(coded);
        if (coded.Chunk(FrameBytes).Any(frame => frame[0] >> 4 != Signature))
        {
            throw AudioFault.Damaged("it does not consist of GSM frames");
        }

        yield return Pcm16.ToFloat(DecodeWithAnyProgram(coded, searchPath));
    }

    // A sox may have been built without GSM, so a program that is found may still fail.
    private static short[] DecodeWithAnyProgram(byte[] coded, string? searchPath)
    {
        int expected = coded.Length / FrameBytes * FrameSamples;
        foreach ((string program, string arguments) in Decoders)
        {
            short[] samples = Decode(InstalledProgram.Find(program, searchPath), arguments, coded);
            if (samples.Length == expected)
            {
                return samples;
            }
        }

        throw new InvalidDataException("GSM cannot be read without sox or ffmpeg; install one of them");
    }

    /// <summary>Empty if the program is missing or fails.</summary>
    private static short[] Decode(string? program, string arguments, byte[] coded)
    {
        if (program is null)
        {
            return [];
        }

        using Process decoder = DecoderProcess.Start(program, arguments.Split(' '));
        decoder.BeginErrorReadLine();

        // The input gets a thread of its own, because callers may be blocking every thread of the pool.
        var feeder = new Thread(() => Feed(decoder.StandardInput.BaseStream, coded));
        feeder.Start();
        var decoded = new MemoryStream();
        decoder.StandardOutput.BaseStream.CopyTo(decoded);
        feeder.Join();
        decoder.WaitForExit();
        return decoder.ExitCode == 0 ? MemoryMarshal.Cast<byte, short>(decoded.ToArray()).ToArray() : [];
    }

    private static void Feed(Stream input, byte[] coded)
    {
        try
        {
            using (input)
            {
                input.Write(coded);
            }
        }
        catch (IOException)
        {
            // The decoder has ended, and its exit code tells so.
        }
    }
}
