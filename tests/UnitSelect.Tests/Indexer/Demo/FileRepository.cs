using System.Security.Cryptography;
using UnitSelect.Indexer.Demo;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Demo;

/// <summary>An apt repository in a folder. It starts without packages.</summary>
internal sealed class FileRepository : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public FileRepository()
    {
        _folder.Write("pool/Packages", "");
        _folder.Write("sources.list", $"deb [trusted=yes] file:{_folder["pool"]} ./\n");
        Directory.CreateDirectory(_folder["sources.d"]);
    }

    /// <summary>Sees this repository and no other source.</summary>
    public AptPackages Apt =>
        new($"Dir::Etc::SourceList={_folder["sources.list"]}", $"Dir::Etc::SourceParts={_folder["sources.d"]}");

    /// <summary>Adds a package of one file.</summary>
    public void Add(string package, string path, string text)
    {
        string control =
            $"Package: {package}\nVersion: 1\nArchitecture: all\n"
            + "Maintainer: Test <test@example.org>\nDescription: test\n";
        string deb = _folder[$"pool/{package}.deb"];
        _folder.Write($"{package}/DEBIAN/control", control);
        _folder.Write($"{package}/{path}", text);
        Outside.Run("dpkg-deb", "--nocheck", "--build", _folder[package], deb);
        byte[] bytes = File.ReadAllBytes(deb);
        File.AppendAllText(
            _folder["pool/Packages"],
            $"{control}Filename: ./{package}.deb\nSize: {bytes.Length}\n"
                + $"SHA256: {Convert.ToHexStringLower(SHA256.HashData(bytes))}\n\n"
        );
    }

    public void AddBrokenSource() =>
        _folder.Write("sources.d/broken.list", $"deb [trusted=yes] file:{_folder["missing"]} ./\n");

    public void Dispose() => _folder.Dispose();
}
