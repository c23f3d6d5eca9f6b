using System.Reflection;
using System.Runtime.CompilerServices;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;

namespace UnitSelect.Tests;

/// <summary>Holds the code to the table of projects in <c>docs/architecture.md</c>.</summary>
public sealed class ArchitectureTests
{
    private const string Prefix = "UnitSelect.";
    private const string Cli = "Cli";
    private const string CliAssembly = "unitselect";

    private readonly Dictionary<string, string[]> _documented = File.ReadLines(
            Path.Combine(AppContext.BaseDirectory, "architecture.md")
        )
        .Where(line => line.StartsWith($"| `{Prefix}", StringComparison.Ordinal))
        .Select(row => row.Split('|', StringSplitOptions.TrimEntries))
        .ToDictionary(
            cells => ProjectOf(cells[1].Trim('`')),
            cells => cells[3].Split(", ", StringSplitOptions.RemoveEmptyEntries)
        );

    [Fact]
    public void EachProjectUsesExactlyTheDocumentedOnes() => Assert.All(_documented, project =>
        {
            IEnumerable<string> used = Load(project.Key)
                .GetReferencedAssemblies()
                .Select(reference => reference.Name!)
                .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
                .Select(ProjectOf);
            Assert.Equal(project.Value.Order(), used.Order());
        });

    [Fact]
    public void InternalsAreVisibleOnlyAlongTheDocumentedReferences() => Assert.All(_documented.Keys, project =>
        {
            IEnumerable<string> friends = Load(project)
                .GetCustomAttributes<InternalsVisibleToAttribute>()
                .Select(friend => ProjectOf(friend.AssemblyName))
                .Except(["Tests", "Benchmarks"]);
            IEnumerable<string> users = _documented
                .Where(other => other.Value.Contains(project))
                .Select(other => other.Key);
            Assert.Equal(users.Order(), friends.Order());
        });

    [Fact]
    public void OnlyTheRootNamespaceIsPublic() =>
        Assert.All(_documented.Keys.SelectMany(project => Load(project).GetExportedTypes()), type =>
            Assert.Equal("UnitSelect", type.Namespace)
        );

    /// <summary>The public types share one namespace whatever their layer, so that one is left out.</summary>
    [Fact]
    public void NoNamespacesDependOnEachOtherInACircle()
    {
        // The library takes every T[] for one type, and gives it the namespace in which it first met one.
        static bool IsInner(IType type) =>
            type.Namespace?.FullName.StartsWith(Prefix, StringComparison.Ordinal) == true
            && type is not GenericParameter
            && !type.IsStub;
        Architecture code = new ArchLoader().LoadAssemblies([.. _documented.Keys.Select(Load)]).Build();
        var uses = code
            .Types.Where(IsInner)
            .GroupBy(type => type.Namespace.FullName)
            .ToDictionary(
                types => types.Key,
                types =>
                    types
                        .SelectMany(type => type.Dependencies)
                        .Select(dependency => dependency.Target)
                        .Where(IsInner)
                        .Select(target => target.Namespace.FullName)
                        .Where(name => name != types.Key)
                        .ToHashSet()
            );
        Assert.Contains("UnitSelect.Engine.Paths", uses["UnitSelect.Engine.Search"]);

        // Taking away the namespaces at either end of every chain leaves only those on circles.
        bool IsAtAnEnd(string name) =>
            !uses[name].Any(uses.ContainsKey) || !uses.Values.Any(used => used.Contains(name));
        while (uses.Keys.FirstOrDefault(IsAtAnEnd) is { } end)
        {
            uses.Remove(end);
        }

        Assert.Empty(uses.Select(pair => $"{pair.Key} uses {string.Join(", ", pair.Value.Where(uses.ContainsKey))}"));
    }

    private static string ProjectOf(string assembly) => assembly == CliAssembly ? Cli : assembly[Prefix.Length..];

    private static Assembly Load(string project) => Assembly.Load(project == Cli ? CliAssembly : Prefix + project);
}
