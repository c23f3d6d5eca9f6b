using System.Text;
using System.Text.RegularExpressions;

namespace UnitSelect.Files;

/// <summary>The declaration with which an XML file names its own encoding.</summary>
internal static partial class XmlDeclaration
{
    private const int SampleBytes = 1024;
    private const int WindowsWestern = 1252;

    /// <summary>The legacy code page that the bytes declare, or null if they declare none that is known.</summary>
    public static Encoding? CodePageOf(ReadOnlySpan<byte> bytes)
    {
        string opening = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, SampleBytes)]);
        string name = Declaration().Match(opening).Groups[1].Value.ToLowerInvariant();
        return name switch
        {
            "" => null,

            // Files that say this often hold the curly quotes that Windows adds to it.
            "iso-8859-1" or "iso_8859-1" or "iso8859-1" or "latin1" or "latin-1" or "cp1252" =>
                CodePagesEncodingProvider.Instance.GetEncoding(WindowsWestern),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(name),
        };
    }

    [GeneratedRegex("""\A\s*(?:<!--[^>]*-->\s*)*<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z0-9._-]+)["']""")]
    private static partial Regex Declaration();
}
