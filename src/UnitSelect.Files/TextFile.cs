using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace UnitSelect.Files;

/// <summary>
/// The one place where users' text files are decoded: UTF-8, UTF-16 or a legacy code page, gzipped or not.
/// </summary>
internal static class TextFile
{
    private const int MaxBytes = 256 << 20;
    private const string SaveAsUtf8 = "save the file as UTF-8";

    /// <summary>The file's text, with accents composed and every line ending in a line feed alone.</summary>
    /// <exception cref="InputException">It cannot be read, is not text, or its encoding is in doubt.</exception>
    public static string Read(string path) => InputFile.Read(path, stream => Read(stream, path));

    /// <summary>The same for a stream, which errors call <paramref name="name"/>.</summary>
    public static string Read(Stream stream, string name) => Decode(ReadToEnd(stream, name), name);

    /// <summary>
    /// As <see cref="Read(string)"/> for each of several files that were saved alike. Together they show a code page
    /// that one short file does not.
    /// </summary>
    public static string[] ReadTogether(string[] paths)
    {
        byte[][] files = Array.ConvertAll(paths, path =>
            InputFile.Read(path, stream => ReadToEnd(stream, path).ToArray())
        );
        byte[] legacy =
        [
            .. files
                .Where(bytes => !Utf8.IsValid(bytes) && !bytes.Contains((byte)0))
                .SelectMany(bytes => bytes.Append((byte)'\n')),
        ];
        Encoding? codePage = legacy.Length > 0 ? CodePages.IfClear(legacy) : null;
        return [.. files.Zip(paths, (bytes, path) => Decode(bytes, path, codePage: codePage))];
    }

    /// <summary>
    /// As <see cref="Read(string)"/>, for bytes from elsewhere; errors call them <paramref name="name"/>.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name, int firstLine = 1, Encoding? codePage = null)
    {
        if (bytes is [0x1F, 0x8B, ..])
        {
            bytes = Decompress(bytes, name);
        }

        // DOS ends a file with Ctrl-Z.
        string text = Utf16ByteOrder(bytes) is { } utf16
            ? DecodeUtf16(bytes, utf16, name)
            : DecodeBytes(bytes.TrimEnd((byte)0x1A), name, firstLine, codePage);

        // Files joined with cat have byte-order marks in the middle too.
        return Accents.Compose(text.Replace("\uFEFF", "", StringComparison.Ordinal).ReplaceLineEndings("\n"));
    }

    /// <summary>
    /// The text as it arrives, in pieces that end between words, so that a pipe is heard at once and a book takes
    /// little memory. UTF-16 and gzip come as one piece, and so does the rest of a text that proves not to be UTF-8.
    /// </summary>
    public static IEnumerable<string> ReadPieces(Stream stream, string name)
    {
        byte[] buffer = new byte[1 << 14];
        List<byte> earlier = [];
        for (int held = 0, line = 1, count = 1; count > 0; )
        {
            held += count = stream.Read(buffer.AsSpan(held));
            if (
                line == 1
                && (buffer.AsSpan(0, held) is [0x1F, 0x8B, ..] || Utf16ByteOrder(buffer.AsSpan(0, held)) is not null)
            )
            {
                yield return Decode([.. buffer.AsSpan(0, held), .. ReadToEnd(stream, name)], name);
                yield break;
            }

            int end = count == 0 ? held : buffer.AsSpan(0, held).LastIndexOfAny((byte)' ', (byte)'\n') + 1;

            // A buffer without a space is cut before a byte that starts a UTF-8 character.
            end =
                end == 0 && held == buffer.Length
                    ? Math.Max(held - 4, buffer.AsSpan().LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF))
                    : end;
            if (!Utf8.IsValid(buffer.AsSpan(0, end)))
            {
                // The earlier text helps to tell the code page, or shows that this is damaged UTF-8.
                byte[] before = [.. earlier, (byte)'\n'];
                string all = Decode(
                    [.. before, .. buffer.AsSpan(0, held), .. ReadToEnd(stream, name)],
                    name,
                    line + 1 - LineAfter(Encoding.UTF8.GetString(before))
                );
                yield return all[Decode(before, name).Length..];
                yield break;
            }

            if (
                earlier.Count < buffer.Length
                || (!Ascii.IsValid(buffer.AsSpan(0, end)) && Ascii.IsValid(CollectionsMarshal.AsSpan(earlier)))
            )
            {
                earlier.AddRange(buffer.AsSpan(0, end));
            }

            yield return Decode(buffer.AsSpan(0, end), name, line);
            line += buffer.AsSpan(0, end).Count((byte)'\n');
            buffer.AsSpan(end..held).CopyTo(buffer);
            held -= end;
        }
    }

    private static ArraySegment<byte> ReadToEnd(Stream stream, string name)
    {
        var all = new MemoryStream();
        Span<byte> block = stackalloc byte[1 << 14];
        for (int count; (count = stream.Read(block)) > 0; )
        {
            if (all.Length + count > MaxBytes)
            {
                throw InputException.In(name, $"is too large for a text file (over {MaxBytes >> 20} MB)");
            }

            all.Write(block[..count]);
        }

        return new ArraySegment<byte>(all.GetBuffer(), 0, (int)all.Length);
    }

    private static ArraySegment<byte> Decompress(ReadOnlySpan<byte> bytes, string name)
    {
        const int HeaderAndTrailer = 18;
        const string Damaged = "the gzip data is damaged or cut short";
        try
        {
            using var gzip = new GZipStream(new MemoryStream(bytes.ToArray()), CompressionMode.Decompress);
            ArraySegment<byte> plain = ReadToEnd(gzip, name);

            // GZipStream accepts a file that is cut short. A whole one ends with the length of its last member.
            bool whole =
                bytes.Length >= HeaderAndTrailer && BinaryPrimitives.ReadUInt32LittleEndian(bytes[^4..]) <= plain.Count;
            return whole ? plain : throw InputException.In(name, Damaged);
        }
        catch (InvalidDataException)
        {
            throw InputException.In(name, Damaged);
        }
    }

    /// <summary>Null if the bytes are not UTF-16.</summary>
    private static Encoding? Utf16ByteOrder(ReadOnlySpan<byte> bytes)
    {
        // Up to U+08FF (Latin, Greek, Cyrillic, Hebrew, Arabic) the high byte is a control code that no text holds.
        const int Tab = 9;
        int units = Math.Min(bytes.Length / 2, 2048),
            first = 0,
            second = 0;
        for (int unit = 0; unit < units; unit++)
        {
            first += bytes[2 * unit] < Tab ? 1 : 0;
            second += bytes[(2 * unit) + 1] < Tab ? 1 : 0;
        }

        return bytes switch
        {
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when second - first > units / 2 => Encoding.Unicode,
            _ when first - second > units / 2 => Encoding.BigEndianUnicode,
            _ => null,
        };
    }

    private static string DecodeUtf16(ReadOnlySpan<byte> bytes, Encoding utf16, string name)
    {
        string text = utf16.GetString(bytes);
        if (text.Contains('\0'))
        {
            throw NotText(name);
        }

        int damaged = text.IndexOf('\uFFFD');
        return damaged < 0
            ? text
            : throw InputException.At(
                name,
                LineAfter(text[..damaged]),
                $"the UTF-16 text is damaged or cut short; {SaveAsUtf8}"
            );
    }

    private static string DecodeBytes(ReadOnlySpan<byte> bytes, string name, int firstLine, Encoding? codePage)
    {
        if (bytes.Contains((byte)0))
        {
            throw NotText(name);
        }

        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        int valid = 0;
        while (Rune.DecodeFromUtf8(bytes[valid..], out _, out int length) == OperationStatus.Done)
        {
            valid += length;
        }

        return (codePage ?? CodePages.IfClear(bytes))?.GetString(bytes)
            ?? throw InputException.At(
                name,
                firstLine - 1 + LineAfter(Encoding.UTF8.GetString(bytes[..valid])),
                $"byte 0x{bytes[valid]:X2} is not UTF-8, and the encoding cannot be told; {SaveAsUtf8}"
            );
    }

    private static int LineAfter(string text) => text.ReplaceLineEndings("\n").AsSpan().Count('\n') + 1;

    private static InputException NotText(string name) =>
        InputException.In(name, "is a binary file, not text in UTF-8 or UTF-16");
}
