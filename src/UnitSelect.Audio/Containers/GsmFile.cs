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
        long frames = stream.Length / FrameBytes;
        return stream.Length % FrameBytes == 0
            ? new AudioSource(SampleRate, 1, frames * FrameSamples, IsLossless: false, Blocks(stream, searchPath))
            : throw AudioFault.CutShort("it ends inside a GSM frame");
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

        // A sox may have been built without GSM.
        int expected = coded.Length / FrameBytes * FrameSamples;
        short[] samples = Decoders
            .Select(decoder => Decode(InstalledProgram.Find(decoder.Program, searchPath), decoder.Arguments, coded))
            .FirstOrDefault(decoded => decoded.Length == expected)
            ?? throw new InvalidDataException("GSM cannot be read without sox or ffmpeg; install one of them");
        yield return Pcm16.ToFloat(samples);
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

        // Callers may be blocking every thread of the pool.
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
