using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;

namespace UnitSelect.Cli.Speaking;

/// <summary>Relates audio formats to the extensions of their files.</summary>
internal static class AudioFileFormat
{
    // Writing a WAV file under one of these names would only mislead.
    private static readonly string[] UnwritableExtensions = [".mp3", ".ogg", ".flac", ".opus", ".m4a", ".gsm"];

    /// <summary>The extension for the files of a batch.</summary>
    public static string Extension(AudioFormat format)
    {
        if (!format.IsRaw)
        {
            return ".wav";
        }

        return format.Definition.RawExtensions is [var usual, ..] ? usual.Text : ".raw";
    }

    /// <summary>The format of a file. What is not asked for follows its extension.</summary>
    /// <param name="path">The file.</param>
    /// <param name="name">One of <see cref="AudioFormat.Names"/>, or null if none is asked for.</param>
    /// <param name="raw">Whether it is to have no header, whatever its extension.</param>
    /// <param name="rate">In hertz, or 0 if none is asked for.</param>
    /// <exception cref="UsageException">That cannot be written.</exception>
    public static AudioFormat Of(string path, string? name, bool raw, int rate)
    {
        AudioFormat implied = ImpliedBy(path);
        OutputEncoding encoding = name is null ? implied.Definition : OutputEncodings.Named(name);
        int? usualRate = encoding.UsualRate ?? implied.SampleRate;
        var format = new AudioFormat(encoding.Id, raw || implied.IsRaw, rate > 0 ? rate : usualRate);
        if (format.Refusal is { } refusal)
        {
            throw new UsageException($"{refusal}.");
        }

        return format;
    }

    private static AudioFormat ImpliedBy(string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        foreach (OutputEncoding encoding in OutputEncodings.All)
        {
            if (encoding.RawExtensions.FirstOrDefault(known => known.Text == extension) is { } match)
            {
                return new AudioFormat(encoding.Id, IsRaw: true, match.SampleRate);
            }
        }

        if (UnwritableExtensions.Contains(extension))
        {
            throw new UsageException($"'{path}': that format cannot be written; write a .wav and convert it.");
        }

        return new AudioFormat(OutputEncodings.Default.Id, IsRaw: false, SampleRate: null);
    }
}
