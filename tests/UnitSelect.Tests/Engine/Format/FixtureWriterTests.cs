using System.Runtime.CompilerServices;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Format;

public sealed class FixtureWriterTests
{
    /// <summary>Writes into the source tree; docs/voice-format.md says when.</summary>
    [SkippableFact]
    public void WriteNewFixtures()
    {
        string? name = Environment.GetEnvironmentVariable("UNITSELECT_NEW_FIXTURES");
        Skip.If(string.IsNullOrEmpty(name), "UNITSELECT_NEW_FIXTURES names no folder.");
        FixtureWriter.Write(Path.Combine(SourceFolder(), "Fixtures", name));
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
        Assert.Contains("never written again", Assert.Throws<IOException>(() => FixtureWriter.Write(folder.Root)).Message);
        Assert.Equal([Path.GetFullPath(path)], Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories));
        Assert.Equal("released", File.ReadAllText(path));
    }

    private static string SourceFolder([CallerFilePath] string source = "") => Path.GetDirectoryName(source)!;
}
