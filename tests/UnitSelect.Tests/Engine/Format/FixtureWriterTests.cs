using System.Runtime.CompilerServices;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Format;

public sealed class FixtureWriterTests
{
    /// <summary>
    /// Writes into the source tree if UNITSELECT_NEW_FIXTURES names a folder there.
    /// docs/internals/voice-format.md says when.
    /// Otherwise it rehearses on a copy.
    /// </summary>
    [Fact]
    public void WriteNewFixtures()
    {
        using var copy = new TemporaryFolder();
        string released = Path.Combine(FixtureFolder.Parent, "1");
        foreach (string name in Names(released).Where(name => !name.StartsWith("expected", StringComparison.Ordinal)))
        {
            File.Copy(Path.Combine(released, name), copy[name]);
        }

        string folder = Environment.GetEnvironmentVariable("UNITSELECT_NEW_FIXTURES") is { Length: > 0 } wanted
            ? Path.Combine(SourceFolder(), "Fixtures", wanted)
            : copy.Root;
        FixtureWriter.Write(folder);

        Assert.Empty(Names(Path.Combine(released, "expected")).Except(Names(Path.Combine(folder, "expected"))));
    }

    [Theory]
    [InlineData("compact.usv.br")]
    [InlineData("pack/g2p.bin")]
    [InlineData("weights.toml")]
    [InlineData("expected/full.txt")]
    public void NoFixtureIsWrittenAgain(string name)
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write(name, "released");
        Assert.Contains(
            "never written again",
            Assert.Throws<IOException>(() => FixtureWriter.Write(folder.Root)).Message
        );
        Assert.Equal([Path.GetFullPath(path)], Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories));
        Assert.Equal("released", File.ReadAllText(path));
    }

    private static IEnumerable<string> Names(string folder) =>
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(folder, path));

    private static string SourceFolder([CallerFilePath] string source = "") => Path.GetDirectoryName(source)!;
}
