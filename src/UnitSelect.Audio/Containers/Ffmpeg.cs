using System.Diagnostics;
using System.Globalization;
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

    private static readonly string[] LosslessCodecs =
    [
        "pcm_s",
        "pcm_u",
        "pcm_f",
        "alac",
        "flac",
        "wavpack",
        "ape",
        "shorten",
        "wmalossless",
    ];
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
        using Process probe = Start(
            "ffprobe",
            [
                "-v",
                "warning",
                .. input,
                "-select_streams",
                "a:0",
                "-of",
                "default=noprint_wrappers=1",
                "-show_entries",
                "stream=codec_name,sample_rate,channels,duration:format=format_name",
            ]
        );
        Task<string> errors = probe.StandardError.ReadToEndAsync();
        string[] facts = probe.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries);
        probe.WaitForExit();
        string warnings = errors.GetAwaiter().GetResult();

        string Fact(string name) =>
            facts.FirstOrDefault(fact => fact.StartsWith($"{name}=", StringComparison.Ordinal))?[(name.Length + 1)..]
            ?? "";
        double? Number(string name) =>
            double.TryParse(Fact(name), CultureInfo.InvariantCulture, out double value) ? value : null;
        if (
            probe.ExitCode != 0
            || Number("sample_rate") is not (> 0 and double rate)
            || Number("channels") is not { } channels
        )
        {
            throw Truncation(warnings)
                ?? new InvalidDataException("holds no audio in a format that UnitSelect or ffmpeg can read");
        }

        bool isLossless = LosslessCodecs.Any(codec => Fact("codec_name").StartsWith(codec, StringComparison.Ordinal));
        bool isEstimated = warnings.Contains("Estimating duration", StringComparison.Ordinal);
        bool isPipedWav =
            Fact("format_name") == "wav"
            && !isLossless
            && (isEstimated || Number("duration") * rate > AudioLimits.Frames((int)rate));
        long? frames = isEstimated || isPipedWav ? null : (long?)((Number("duration") * rate) + 0.5);
        double slack = rate * (isLossless ? LosslessSlackSeconds : LossySlackSeconds);

        // Any bad packet stops the decoding, except in a compressed WAV from a pipe, whose last packet always looks
        // like one.
        return new AudioSource(
            (int)rate,
            (int)channels,
            frames,
            isLossless,
            Blocks(isPipedWav ? input : ["-xerror", .. input], (int)rate, (int)channels, frames, slack)
        );
    }

    private static IEnumerable<Memory<float>> Blocks(
        string[] input,
        int rate,
        int channels,
        long? promised,
        double slack
    )
    {
        using Process decoder = Start(
            "ffmpeg",
            [
                "-v",
                "error",
                "-nostdin",
                .. input,
                "-map",
                "0:a:0",
                "-ar",
                $"{rate}",
                "-ac",
                $"{channels}",
                "-f",
                "f32le",
                "pipe:1",
            ]
        );
        try
        {
            Task<string> errors = decoder.StandardError.ReadToEndAsync();
            float[] samples = new float[BlockFrames * channels];
            long frames = 0;
            while (Fill(samples, decoder.StandardOutput.BaseStream) / channels is > 0 and int count)
            {
                frames += count;
                yield return samples.AsMemory(0, count * channels);
            }

            decoder.WaitForExit();
            string complaint = errors.GetAwaiter().GetResult();
            if (Truncation(complaint) is { } truncation)
            {
                throw truncation;
            }

            if (decoder.ExitCode != 0)
            {
                throw new InvalidDataException("the file is damaged or cut short: ffmpeg cannot decode all of it");
            }

            if (frames + slack < promised)
            {
                throw AudioFault.CutShort(promised.Value, frames, "samples");
            }
        }
        finally
        {
            // The reader may have stopped early.
            decoder.Kill();
        }
    }

    private static int Fill(Span<float> samples, Stream output)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(samples);
        return output.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) / sizeof(float);
    }

    private static InvalidDataException? Truncation(string complaint) =>
        SignsOfTruncation.FirstOrDefault(sign => complaint.Contains(sign, StringComparison.Ordinal)) is { } found
            ? AudioFault.CutShort($"ffmpeg reports '{found}'")
            : null;

    private static Process Start(string program, string[] arguments)
    {
        string path = InstalledProgram.Find(program)
            ?? throw new InvalidDataException(
                $"cannot be read without {program}, which was not found; install ffmpeg, or convert the file to 16-bit WAV or FLAC"
            );
        return DecoderProcess.Start(path, arguments);
    }
}
