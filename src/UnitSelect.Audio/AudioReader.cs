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

    /// <summary>As <see cref="Decode"/>, without any constant offset.</summary>
    public static AudioClip Read(string path)
    {
        AudioClip clip = Decode(path);
        DcOffset.Remove(clip.Samples, clip.SampleRate);
        return clip;
    }

    /// <summary>The samples as they are stored, mixed down to one channel. There is at least one.</summary>
    public static AudioClip Decode(string path) =>
        Open(path, source => new AudioClip(Downmix.Read(source), source.SampleRate));

    /// <summary>In hertz, without decoding, or 0 for a file that cannot be opened.</summary>
    public static int SampleRateOrZero(string path) => OrDefault(path, source => source.SampleRate);

    /// <summary>The length, from the header where the format has one, or 0 for a file that cannot be opened.</summary>
    public static double SecondsOrZero(string path) =>
        OrDefault(path, source => (double)(source.Frames ?? Downmix.Read(source).Length) / source.SampleRate);

    /// <summary>
    /// Of several files that hold one recording: a lossless one, then the highest rate, then the first.
    /// G.722 ranks with the lossless ones, because the WAV that a phone system keeps beside it has half the bandwidth.
    /// </summary>
    public static string BestCopy(IReadOnlyList<string> paths) =>
        paths.Count == 1
            ? paths[0]
            : paths.MaxBy(path =>
                OrDefault(path, source => (source.IsLossless || HeaderlessFile.IsG722(path), source.SampleRate))
            )!;

    /// <summary>The source is valid only inside <paramref name="read"/>.</summary>
    public static T Open<T>(string path, Func<AudioSource, T> read) => InputFile.Read(path, stream =>
        {
            try
            {
                AudioSource source = Identify(stream, path) ?? Ffmpeg.Open(path);
                AudioLimits.CheckFormat(source.SampleRate, source.Channels);
                AudioLimits.CheckLength(source.Frames ?? 0, source.SampleRate);
                return read(source);
            }
            catch (Exception failure) when (failure is InvalidDataException or EndOfStreamException)
            {
                Exception fault =
                    failure is EndOfStreamException
                        ? AudioFault.CutShort("it ends inside a header or a frame")
                        : failure;
                throw new InputException($"{path}: {fault.Message}", failure);
            }
        });

    /// <summary>Null for a format that has no decoder here.</summary>
    private static AudioSource? Identify(Stream stream, string path)
    {
        if (!stream.CanSeek || stream.Length == 0)
        {
            throw new InvalidDataException(
                stream.CanSeek ? "the file is empty" : "is a pipe or a device; save the audio to a file first"
            );
        }

        long start = Id3Tag.Skip(stream, 0);
        Span<byte> magic = stackalloc byte[4];
        stream.Position = start;
        stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        stream.Position = start;
        return System.Text.Encoding.Latin1.GetString(magic) switch
        {
            "RIFF" or "RF64" or "BW64" => WavFile.Open(stream),
            "RIFX" => WavFile.Open(stream, isBigEndian: true),
            "FORM" => AiffFile.Open(stream),
            "fLaC" => FlacFile.Open(stream),
            "OggS" => OggFile.Open(stream),
            _ when start == 0 && HeaderlessFile.Open(stream, path) is { } headerless => headerless,
            _ when start == 0 && GsmFile.HasExtension(path) => GsmFile.Open(stream),
            _ when stream.Length - start < magic.Length => throw new EndOfStreamException(),
            _ => Mp3File.Open(stream),
        };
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
