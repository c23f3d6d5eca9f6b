using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace UnitSelect.Files;

/// <summary>Tells the encoding of some bytes and decodes them, as <see cref="TextFile"/> promises.</summary>
internal static class TextDecoder
{
    private const string SaveAsUtf8 = "save the file as UTF-8";
    private const string ByteOrderMark = "\uFEFF";
    private const char ReplacementCharacter = '\uFFFD';

    // DOS ends a file with this.
    private const byte ControlZ = 0x1A;

    // UTF-16 without a byte-order mark is told from this many of its first code units.
    private const int SampledUnits = 2048;

    /// <summary>Errors count lines from <paramref name="firstLine"/>. A missing code page is guessed.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name, int firstLine = 1, Encoding? codePage = null)
    {
        if (TextBytes.IsGzip(bytes))
        {
            bytes = TextBytes.Decompress(bytes, name);
        }

        string text = Utf16ByteOrder(bytes) is { } utf16
            ? DecodeUtf16(bytes, utf16, name)
            : DecodeBytes(bytes.TrimEnd(ControlZ), name, firstLine, codePage);

        // Files joined with cat have byte-order marks in the middle too.
        text = text.Replace(ByteOrderMark, "", StringComparison.Ordinal);
        return Accents.Compose(text.ReplaceLineEndings("\n"));
    }

    public static bool IsUtf16(ReadOnlySpan<byte> bytes) => Utf16ByteOrder(bytes) is not null;

    /// <summary>The number of line endings, of any kind.</summary>
    public static int CountLineEndings(string text) => text.ReplaceLineEndings("\n").AsSpan().Count('\n');

    /// <summary>Null if the bytes are not UTF-16.</summary>
    private static Encoding? Utf16ByteOrder(ReadOnlySpan<byte> bytes)
    {
        // Up to U+08FF (Latin, Greek, Cyrillic, Hebrew, Arabic) the high byte is a control code that no text holds.
        int units = Math.Min(bytes.Length / 2, SampledUnits);
        int highFirst = 0;
        int highSecond = 0;
        for (int unit = 0; unit < units; unit++)
        {
            highFirst += bytes[2 * unit] < '\t' ? 1 : 0;
            highSecond += bytes[(2 * unit) + 1] < '\t' ? 1 : 0;
        }

        return bytes switch
        {
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when highSecond - highFirst > units / 2 => Encoding.Unicode,
            _ when highFirst - highSecond > units / 2 => Encoding.BigEndianUnicode,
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

        int damaged = text.IndexOf(ReplacementCharacter);
        if (damaged >= 0)
        {
            int line = 1 + CountLineEndings(text[..damaged]);
            throw InputException.At(name, line, $"the UTF-16 text is damaged or cut short; {SaveAsUtf8}");
        }

        return text;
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

        codePage = XmlDeclaration.CodePageOf(bytes) ?? codePage ?? CodePages.IfClear(bytes);
        if (codePage is null)
        {
            throw UnknownEncoding(bytes, name, firstLine);
        }

        return codePage.GetString(bytes);
    }

    // Names the first byte that is not UTF-8.
    private static InputException UnknownEncoding(ReadOnlySpan<byte> bytes, string name, int firstLine)
    {
        int valid = 0;
        while (Rune.DecodeFromUtf8(bytes[valid..], out _, out int length) == OperationStatus.Done)
        {
            valid += length;
        }

        int line = firstLine + CountLineEndings(Encoding.UTF8.GetString(bytes[..valid]));
        string cause = $"byte 0x{bytes[valid]:X2} is not UTF-8, and the encoding cannot be told; {SaveAsUtf8}";
        return InputException.At(name, line, cause);
    }

    private static InputException NotText(string name) =>
        InputException.In(name, "is a binary file, not text in UTF-8 or UTF-16");
}
