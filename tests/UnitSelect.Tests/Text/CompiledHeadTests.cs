using System.Runtime.CompilerServices;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Sources;

namespace UnitSelect.Tests.Text;

public sealed class CompiledHeadTests
{
    private const string Variable = "UNITSELECT_COMPILE_PACKS";

    public static TheoryData<string> Tags => [.. PackSource.BuiltInTags];

    /// <summary>Writes the files into the source tree first, if the variable is set.</summary>
    [Theory]
    [MemberData(nameof(Tags))]
    public void TheCompiledHeadIsUpToDate(string tag)
    {
        string path = Path.Combine(SourceFolder(), "../../../languages", CompiledHeads.PathOf(tag));
        byte[] fresh = CompiledHeads.MakeFile(tag);
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 })
        {
            File.WriteAllBytes(path, fresh);
        }

        Assert.True(
            File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(fresh),
            $"The pack '{tag}' has changed. Run: {Variable}=1 dotnet test --filter {nameof(CompiledHeadTests)}"
        );
    }

    private static string SourceFolder([CallerFilePath] string source = "") => Path.GetDirectoryName(source)!;
}
