using System.Text;
using System.Text.Unicode;

namespace UnitSelect.Files;

/// <summary>
/// The one place where users' text files are read: UTF-8, UTF-16 or a legacy code page, gzipped or not.
/// </summary>
internal static class TextFile
{
    /// <summary>The file's text, with accents composed and every line ending in a line feed alone.</summary>
    /// <exception cref="InputException">It cannot be read, is not text, or its encoding is in doubt.</exception>
    public static string Read(string path) => InputFile.Read(path, stream => Read(stream, path));

    /// <summary>The same for a stream, which errors call <paramref name="name"/>.</summary>
    public static string Read(Stream stream, string name) => Decode(TextBytes.ReadToEnd(stream, name), name);

    /// <summary>
    /// As <see cref="Read(string)"/> for each of several files that were saved alike. Together they show a code page
    /// that one short file does not.
    /// </summary>
    public static string[] ReadTogether(string[] paths)
    {
        byte[][] files = Array.ConvertAll(paths, ReadBytes);
        byte[] legacy = [.. files.Where(IsInACodePage).SelectMany(bytes => bytes.Append((byte)'\n'))];
        Encoding? codePage = legacy.Length > 0 ? CodePages.IfClear(legacy) : null;
        return [.. files.Zip(paths, (bytes, path) => Decode(bytes, path, codePage: codePage))];
    }

    /// <summary>
    /// As <see cref="Read(string)"/>, for bytes from elsewhere; errors call them <paramref name="name"/>.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name, int firstLine = 1, Encoding? codePage = null) =>
        TextDecoder.Decode(bytes, name, firstLine, codePage);

    /// <summary>
    /// The text as it arrives, in pieces that end between words, so that a pipe is heard at once and a book takes
    /// little memory. UTF-16 and gzip come as one piece, and so does the rest of a text that proves not to be UTF-8.
    /// A code page that cannot be told is an error, unless there is a <paramref name="fallback"/>.
    /// </summary>
    public static IEnumerable<string> ReadPieces(Stream stream, string name, Encoding? fallback = null)
    {
        var reader = new PieceReader(stream, name, fallback);
        while (!reader.IsAtEnd)
        {
            yield return reader.Read();
        }
    }

    private static byte[] ReadBytes(string path) =>
        InputFile.Read(path, stream => TextBytes.ReadToEnd(stream, path).ToArray());

    // A zero byte shows UTF-16 or a binary file.
    private static bool IsInACodePage(byte[] bytes) => !Utf8.IsValid(bytes) && !bytes.Contains((byte)0);
}
