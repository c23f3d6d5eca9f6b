using UnitSelect.Engine.Output;

namespace UnitSelect.Cli.Speaking;

/// <summary>What an audio file is to hold. A null <paramref name="SampleRate"/> is the voice's own.</summary>
internal sealed record AudioFormat(AudioEncoding Encoding, bool IsRaw, int? SampleRate)
{
    private const int TelephoneRate = 8000;

    /// <summary>In the order of <see cref="AudioEncoding"/>.</summary>
    public static ReadOnlySpan<string> Names => new[] { "pcm16", "float", "mulaw", "alaw", "g722" };

    public string Extension => !IsRaw ? ".wav" : Encoding switch
    {
        AudioEncoding.MuLaw => ".ulaw",
        AudioEncoding.ALaw => ".alaw",
        AudioEncoding.G722 => ".g722",
        _ => ".raw",
    };

    /// <summary>What is not asked for (null, false, 0) follows the extensions that phone systems use.</summary>
    public static AudioFormat Of(string path, string? name, bool raw, int rate)
    {
        AudioFormat implied = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".ulaw" or ".ul" or ".mulaw" => new(AudioEncoding.MuLaw, true, null),
            ".alaw" or ".al" => new(AudioEncoding.ALaw, true, null),
            ".g722" => new(AudioEncoding.G722, true, null),
            ".sln" => new(AudioEncoding.Pcm16, true, TelephoneRate),
            ".sln16" => new(AudioEncoding.Pcm16, true, 2 * TelephoneRate),
            ".raw" or ".pcm" => new(AudioEncoding.Pcm16, true, null),
            ".mp3" or ".ogg" or ".flac" or ".opus" or ".m4a" or ".gsm" => throw new UsageException($"'{path}': that format cannot be written; write a .wav and convert it."),
            _ => new(AudioEncoding.Pcm16, false, null),
        };
        AudioEncoding encoding = name is null ? implied.Encoding : (AudioEncoding)Names.IndexOf(name);
        int? sampleRate = rate > 0 ? rate : encoding switch
        {
            AudioEncoding.MuLaw or AudioEncoding.ALaw => TelephoneRate,
            AudioEncoding.G722 => SampleEncoder.G722Rate,
            _ => implied.SampleRate,
        };
        return encoding == AudioEncoding.G722 && sampleRate != SampleEncoder.G722Rate
            ? throw new UsageException($"G.722 has a rate of {SampleEncoder.G722Rate} Hz.")
            : new AudioFormat(encoding, raw || implied.IsRaw, sampleRate);
    }
}
