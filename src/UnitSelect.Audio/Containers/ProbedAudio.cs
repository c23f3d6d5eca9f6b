using System.Globalization;
using UnitSelect.Audio.Samples;

namespace UnitSelect.Audio.Containers;

/// <summary>What ffprobe tells about the first audio stream of a file.</summary>
/// <param name="Frames">Samples per channel; null if the stated length cannot be believed.</param>
/// <param name="IsPipedWav">Whether it is a compressed WAV whose writer could not fill in the length.</param>
internal sealed record ProbedAudio(int SampleRate, int Channels, long? Frames, bool IsLossless, bool IsPipedWav)
{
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

    /// <summary>Reads lines of the form <c>name=value</c>. Null if they describe no audio.</summary>
    public static ProbedAudio? Parse(string report, string warnings)
    {
        string[] lines = report.Split('\n', StringSplitOptions.TrimEntries);
        double rate = Number(lines, "sample_rate") ?? 0;
        if (rate <= 0 || Number(lines, "channels") is not { } channels)
        {
            return null;
        }

        string codec = Value(lines, "codec_name");
        bool isLossless = LosslessCodecs.Any(prefix => codec.StartsWith(prefix, StringComparison.Ordinal));
        double? statedFrames = Number(lines, "duration") * rate;
        bool isEstimated = warnings.Contains("Estimating duration", StringComparison.Ordinal);
        bool isTooLong = statedFrames > AudioLimits.MaxFrames((int)rate);
        bool isPipedWav = Value(lines, "format_name") == "wav" && !isLossless && (isEstimated || isTooLong);
        long? frames = isEstimated || isPipedWav ? null : (long?)(statedFrames + 0.5);
        return new ProbedAudio((int)rate, (int)channels, frames, isLossless, isPipedWav);
    }

    private static string Value(string[] lines, string name)
    {
        string prefix = $"{name}=";
        string? found = lines.FirstOrDefault(line => line.StartsWith(prefix, StringComparison.Ordinal));
        return found is null ? "" : found[prefix.Length..];
    }

    private static double? Number(string[] lines, string name) =>
        double.TryParse(Value(lines, name), CultureInfo.InvariantCulture, out double value) ? value : null;
}
