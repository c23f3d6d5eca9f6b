using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace UnitSelect.Tests.Text;

/// <summary>The heads of the built-in packs, as release 1.0 stored them in voices. These files never change.</summary>
internal static class EarlyHead
{
    public static byte[] Of(string tag)
    {
        string path = Path.Combine(SourceFolder(), "EarlyHeads", $"{tag}.gz");
        using var packed = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using var head = new MemoryStream();
        packed.CopyTo(head);
        return head.ToArray();
    }

    private static string SourceFolder([CallerFilePath] string source = "") => Path.GetDirectoryName(source)!;
}
