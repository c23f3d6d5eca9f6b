using System.Text;

namespace UnitSelect.Text.Files;

/// <summary>The one place where users' text files are decoded.</summary>
internal static class TextFile
{
    /// <summary>The file's text, with every line ending in a line feed alone.</summary>
    public static string Read(string path) => Decode(File.ReadAllBytes(path), path);

    /// <summary>As <see cref="Read"/>, for bytes from elsewhere; errors call them <paramref name="name"/>.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name) =>
        Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF').ReplaceLineEndings("\n");
}
