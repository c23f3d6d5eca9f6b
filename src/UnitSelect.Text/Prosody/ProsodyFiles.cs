using System.Text;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Prosody;

/// <summary>
/// The files of a pack that hold the data of rule prosody. They are small and seldom used, so they are stored as text.
/// Immutable.
/// </summary>
internal sealed class ProsodyFiles(ReadOnlyMemory<byte> image)
{
    public const string Tilt = "tilt.txt";
    public const string Tones = "tones.txt";

    public static byte[] Compile(PackSource source) =>
        new ImageWriter().Add(WithoutComments(source.Text(Tilt))).Add(WithoutComments(source.Text(Tones))).ToArray();

    /// <summary>Empty if the pack has no such file.</summary>
    public List<SourceLine> Lines(string name)
    {
        var reader = new ImageReader(image);
        ReadOnlyMemory<byte> tilt = reader.Next();
        ReadOnlyMemory<byte> tones = reader.Next();
        ReadOnlyMemory<byte> file = name == Tilt ? tilt : tones;
        return SourceLine.Parse(Encoding.UTF8.GetString(file.Span), name);
    }

    /// <summary>Empties comment lines, so that the others keep their numbers, and drops needless spaces.</summary>
    private static byte[] WithoutComments(string text)
    {
        static string Shortened(string line) => line.StartsWith('#') ? "" : string.Join(' ', SourceLine.Split(line));
        string[] lines = text.Split('\n', StringSplitOptions.TrimEntries);
        return Encoding.UTF8.GetBytes(string.Join('\n', lines.Select(Shortened)));
    }
}
