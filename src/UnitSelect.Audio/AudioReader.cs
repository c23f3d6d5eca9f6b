using UnitSelect.Audio.Containers;
using UnitSelect.Audio.Flac;
using UnitSelect.Audio.Mp3;
using UnitSelect.Audio.Samples;
using UnitSelect.Files;

namespace UnitSelect.Audio;

/// <summary>
/// Reads recordings. Thread-safe. Whatever is wrong with a file, the result is an <see cref="InputException"/>.
/// </summary>
internal static class AudioReader
{
    /// <summary>
    /// The extensions, in any case, that mark a file as a recording. Its content chooses the decoder.
    /// </summary>
    public static IReadOnlyList<string> Extensions { get; } =
    [
        ".wav",
        ".wave",
        ".bwf",
        ".rf64",
        ".flac",
        ".aiff",
        ".aif",
        ".aifc",
        ".mp3",
        ".ogg",
        ".oga",
        .. HeaderlessFile.Extensions,
        GsmFile.Extension,
        ".m4a",
        ".m4b",
        ".mp4",
        ".3gp",
        ".aac",
        ".opus",
        ".webm",
        ".mka",
        ".wma",
        ".caf",
        ".au",
        ".snd",
        ".sph",
        ".w64",
        ".wv",
        ".ape",
        ".mp2",
        ".amr",
    ];

    public static bool HasAudioExtension(string path) =>
        Extensions.Contains(Path.GetExtension(path).ToLowerInvariant());

    /// <summary>As <see cref="Decode"/>, with any constant offset removed.</summary>
    public static AudioClip Read(string path)
    {
        AudioClip clip = Decode(path);
        DcOffset.Remove(clip.Samples, clip.SampleRate);
        return clip;
    }

    /// <summary>The samples as they are stored, mixed down to one channel. There is at least one sample.</summary>
    public static AudioClip Decode(string path) =>
        Open(path, source => new AudioClip(Downmix.Read(source), source.SampleRate));

    /// <summary>The rate in hertz, read without decoding, or 0 for a file that cannot be opened.</summary>
    public static int SampleRateOrZero(string path) => OrDefault(path, source => source.SampleRate);

    /// <summary>The length, from the header where the format has one, or 0 for a file that cannot be opened.</summary>
    public static double SecondsOrZero(string path) =>
        OrDefault(path, source => (double)(source.Frames ?? Downmix.Read(source).Length) / source.SampleRate);

    /// <summary>
    /// Chooses among files that hold one recording. It prefers a lossless one, then the highest rate, then the first.
    /// G.722 ranks with the lossless ones, because the WAV that a phone system keeps beside it has half the bandwidth.
    /// </summary>
    public static string BestCopy(IReadOnlyList<string> paths) => paths.Count == 1 ? paths[0] : paths.MaxBy(QualityOf)!;

    /// <summary>The source is valid only inside <paramref name="read"/>.</summary>
    public static T Open<T>(string path, Func<AudioSource, T> read) =>
        InputFile.Read(path, stream => Open(stream, path, read));

    private static T Open<T>(Stream stream, string path, Func<AudioSource, T> read)
    {
        try
        {
            AudioSource source = Identify(stream, path) ?? Ffmpeg.Open(path);
            AudioLimits.CheckFormat(source.SampleRate, source.Channels);
            AudioLimits.CheckLength(source.Frames ?? 0, source.SampleRate);
            return read(source);
        }
        catch (InvalidDataException failure)
        {
            throw new InputException($"{path}: {failure.Message}", failure);
        }
        catch (EndOfStreamException failure)
        {
            InvalidDataException fault = AudioFault.CutShort("it ends inside a header or a frame");
            throw new InputException($"{path}: {fault.Message}", failure);
        }
    }

    private static (bool IsLossless, int SampleRate) QualityOf(string path) =>
        OrDefault(path, source => (source.IsLossless || HeaderlessFile.IsG722(path), source.SampleRate));

    /// <summary>Null for a format that has no decoder here.</summary>
    private static AudioSource? Identify(Stream stream, string path)
    {
        if (!stream.CanSeek)
        {
            throw new InvalidDataException("is a pipe or a device; save the audio to a file first");
        }

        if (stream.Length == 0)
        {
            throw new InvalidDataException("the file is empty");
        }

        stream.Position = Id3Tag.Skip(stream, 0);
        return Magic.Peek(stream) switch
        {
            "RIFF" or "RF64" or "BW64" => WavFile.Open(stream),
            "RIFX" => WavFile.Open(stream, isBigEndian: true),
            "FORM" => AiffFile.Open(stream),
            "fLaC" => FlacFile.Open(stream),
            "OggS" => OggFile.Open(stream),
            _ => OpenWithoutMagic(stream, path),
        };
    }

    // Telephone formats are known by their extension, and never have a tag. Anything else may be MP3.
    private static AudioSource? OpenWithoutMagic(Stream stream, string path)
    {
        bool hasTag = stream.Position > 0;
        if (!hasTag && HeaderlessFile.Open(stream, path) is { } headerless)
        {
            return headerless;
        }

        if (!hasTag && GsmFile.HasExtension(path))
        {
            return GsmFile.Open(stream);
        }

        if (stream.Length - stream.Position < Magic.Length)
        {
            throw new EndOfStreamException();
        }

        return Mp3File.Open(stream);
    }

    private static T OrDefault<T>(string path, Func<AudioSource, T> read)
        where T : struct
    {
        try
        {
            return Open(path, read);
        }
        catch (InputException)
        {
            return default;
        }
    }
}
