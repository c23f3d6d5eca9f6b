using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;

namespace UnitSelect.Cli.Speaking;

/// <summary>The extensions that phone systems give to audio formats.</summary>
internal static class AudioFileFormat
{
    public static string Extension(AudioFormat format) =>
        !format.IsRaw
            ? ".wav"
            : format.Encoding switch
            {
                AudioEncoding.MuLaw => ".ulaw",
                AudioEncoding.ALaw => ".alaw",
                AudioEncoding.G722 => ".g722",
                _ => ".raw",
            };

    /// <summary>What is not asked for (null, false, 0) follows the extension.</summary>
    public static AudioFormat Of(string path, string? name, bool raw, int rate)
    {
        AudioFormat implied = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".ulaw" or ".ul" or ".mulaw" => new(AudioEncoding.MuLaw, true, null),
            ".alaw" or ".al" => new(AudioEncoding.ALaw, true, null),
            ".g722" => new(AudioEncoding.G722, true, null),
            ".sln" => new(AudioEncoding.Pcm16, true, AudioFormat.TelephoneRate),
            ".sln16" => new(AudioEncoding.Pcm16, true, 2 * AudioFormat.TelephoneRate),
            ".raw" or ".pcm" => new(AudioEncoding.Pcm16, true, null),
            ".mp3" or ".ogg" or ".flac" or ".opus" or ".m4a" or ".gsm" => throw new UsageException(
                $"'{path}': that format cannot be written; write a .wav and convert it."
            ),
            _ => new(AudioEncoding.Pcm16, false, null),
        };
        AudioEncoding encoding = name is null ? implied.Encoding : (AudioEncoding)AudioFormat.Names.IndexOf(name);
        var format = new AudioFormat(
            encoding,
            raw || implied.IsRaw,
            rate > 0 ? rate : AudioFormat.UsualRate(encoding) ?? implied.SampleRate
        );
        return format.Refusal is { } refusal ? throw new UsageException($"{refusal}.") : format;
    }
}
