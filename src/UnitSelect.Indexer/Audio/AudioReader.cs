using UnitSelect.Text.Files;

namespace UnitSelect.Indexer.Audio;

/// <summary>Reads recordings. Thread-safe. Whatever is wrong with a file, the result is an <see cref="InputException"/>.</summary>
internal static class AudioReader
{
    /// <summary>The extensions of the files that can be read, in any case.</summary>
    public static IReadOnlyList<string> Extensions { get; } = [".wav", G722File.Extension];

    /// <summary>The clip has at least one sample. Channels are averaged.</summary>
    public static AudioClip Read(string path) =>
        Open(path, stream => IsG722(path) ? G722File.Read(stream, path) : WavFile.Read(stream, path));

    /// <summary>As <see cref="ReadSampleRate"/>, but 0 for a file that cannot be read.</summary>
    public static int SampleRateOrZero(string path)
    {
        try
        {
            return ReadSampleRate(path);
        }
        catch (InputException)
        {
            return 0;
        }
    }

    /// <summary>The length, from the header where the format has one, or 0 for a file that cannot be read.</summary>
    public static double SecondsOrZero(string path)
    {
        try
        {
            return Open(path, stream => IsG722(path) ? 2.0 * stream.Length / G722File.SampleRate : WavFile.ReadSeconds(stream, path));
        }
        catch (InputException)
        {
            return 0;
        }
    }

    /// <summary>Of several files that hold one recording, the one to use.</summary>
    public static string BestCopy(IReadOnlyList<string> paths) => paths.Count == 1 ? paths[0] : paths.MaxBy(SampleRateOrZero)!;

    /// <summary>In hertz. Reads the header only.</summary>
    public static int ReadSampleRate(string path) =>
        Open(path, stream => IsG722(path) ? G722File.SampleRate : WavFile.ReadSampleRate(stream, path));

    private static bool IsG722(string path) => path.EndsWith(G722File.Extension, StringComparison.OrdinalIgnoreCase);

    private static T Open<T>(string path, Func<Stream, T> read) => InputFile.Read(path, stream => stream switch
    {
        { CanSeek: false } => throw InputException.In(path, "is a pipe or a device; save the audio to a file first"),
        { Length: 0 } => throw InputException.In(path, "the file is empty"),
        _ => read(stream),
    });
}
