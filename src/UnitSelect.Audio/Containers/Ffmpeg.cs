using System.Diagnostics;
using System.Runtime.InteropServices;
using UnitSelect.Audio.Samples;
using UnitSelect.Files;

namespace UnitSelect.Audio.Containers;

/// <summary>The formats that have no decoder here, through the machine's ffprobe and ffmpeg.</summary>
internal static class Ffmpeg
{
    // Only formats that hold their own audio: a playlist would have other files read.
    private const string Formats =
        "aac,ac3,aiff,amr,ape,asf,au,avi,caf,flac,matroska,mov,mp3,nistsphere,ogg,w64,wav,wv";
    private const int BlockFrames = 1 << 12;

    // A stated length may be too long by this much: by rounding, or by a codec's delay and padding.
    private const double LosslessSlackSeconds = 0.01;
    private const double LossySlackSeconds = 0.5;

    private const string ProbeOptions =
        "-select_streams a:0 -of default=noprint_wrappers=1 "
        + "-show_entries stream=codec_name,sample_rate,channels,duration:format=format_name";

    private static readonly string[] SignsOfTruncation =
    [
        "moov atom not found",
        "partial file",
        "ended prematurely",
        "End of file",
        "Input buffer exhausted",
    ];

    public static AudioSource Open(string path)
    {
        string[] input =
        [
            "-protocol_whitelist",
            "file",
            "-format_whitelist",
            Formats,
            "-i",
            $"file:{Path.GetFullPath(path)}",
        ];
        ProbedAudio audio = Probe(input);

        // Any bad packet stops the decoding, except in a compressed WAV from a pipe, whose last packet always looks
        // like one.
        IEnumerable<Memory<float>> blocks = Blocks(audio.IsPipedWav ? input : ["-xerror", .. input], audio);
        return new AudioSource(audio.SampleRate, audio.Channels, audio.Frames, audio.IsLossless, blocks);
    }

    private static ProbedAudio Probe(string[] input)
    {
        using Process probe = Start("ffprobe", ["-v", "warning", .. input, .. ProbeOptions.Split(' ')]);
        Task<string> errors = probe.StandardError.ReadToEndAsync();
        string report = probe.StandardOutput.ReadToEnd();
        probe.WaitForExit();
        string warnings = errors.GetAwaiter().GetResult();
        if (probe.ExitCode == 0 && ProbedAudio.Parse(report, warnings) is { } audio)
        {
            return audio;
        }

        RefuseTruncation(warnings);
        throw new InvalidDataException("holds no audio in a format that UnitSelect or ffmpeg can read");
    }

    private static IEnumerable<Memory<float>> Blocks(string[] input, ProbedAudio audio)
    {
        string[] output = $"-map 0:a:0 -ar {audio.SampleRate} -ac {audio.Channels} -f f32le pipe:1".Split(' ');
        using Process decoder = Start("ffmpeg", ["-v", "error", "-nostdin", .. input, .. output]);
        try
        {
            Task<string> errors = decoder.StandardError.ReadToEndAsync();
            float[] samples = new float[BlockFrames * audio.Channels];
            long frames = 0;
            while (true)
            {
                int count = Fill(samples, decoder.StandardOutput.BaseStream) / audio.Channels;
                if (count == 0)
                {
                    break;
                }

                frames += count;
                yield return samples.AsMemory(0, count * audio.Channels);
            }

            decoder.WaitForExit();
            RefuseTruncation(errors.GetAwaiter().GetResult());
            if (decoder.ExitCode != 0)
            {
                throw new InvalidDataException("the file is damaged or cut short: ffmpeg cannot decode all of it");
            }

            CheckLength(frames, audio);
        }
        finally
        {
            // The reader may have stopped early.
            decoder.Kill();
        }
    }

    // Returns the number of samples, which fill the span unless the output has ended.
    private static int Fill(Span<float> samples, Stream output)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(samples);
        return output.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) / sizeof(float);
    }

    private static void CheckLength(long frames, ProbedAudio audio)
    {
        double slack = audio.SampleRate * (audio.IsLossless ? LosslessSlackSeconds : LossySlackSeconds);
        if (audio.Frames is { } promised && frames + slack < promised)
        {
            throw AudioFault.CutShort(promised, frames, "samples");
        }
    }

    private static void RefuseTruncation(string messages)
    {
        if (SignsOfTruncation.FirstOrDefault(sign => messages.Contains(sign, StringComparison.Ordinal)) is { } found)
        {
            throw AudioFault.CutShort($"ffmpeg reports '{found}'");
        }
    }

    private static Process Start(string program, string[] arguments)
    {
        const string Advice = "install ffmpeg, or convert the file to 16-bit WAV or FLAC";
        string path = InstalledProgram.Find(program)
            ?? throw new InvalidDataException($"cannot be read without {program}, which was not found; {Advice}");
        return DecoderProcess.Start(path, arguments);
    }
}
