using System.IO.Compression;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Format;

/// <summary>The files that one release stored. Voices are kept in Brotli, and unpacked to be opened.</summary>
internal sealed class FixtureFolder(string root) : IDisposable
{
    private readonly TemporaryFolder _unpacked = new();

    public static string Parent => Path.Combine(AppContext.BaseDirectory, "Engine", "Format", "Fixtures");

    public string this[string name] => Path.Combine(root, name);

    public static string PackedName(string voice) => $"{voice}.usv.br";

    public string VoicePath(string voice)
    {
        string path = _unpacked[$"{voice}.usv"];
        if (!File.Exists(path))
        {
            using var packed = new BrotliStream(File.OpenRead(this[PackedName(voice)]), CompressionMode.Decompress);
            using FileStream file = File.Create(path);
            packed.CopyTo(file);
        }

        return path;
    }

    public Voice Open(string voice) => Voice.Open(VoicePath(voice));

    public void Dispose() => _unpacked.Dispose();
}
