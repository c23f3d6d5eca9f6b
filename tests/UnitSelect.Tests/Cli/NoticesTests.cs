using System.Text.Json;

namespace UnitSelect.Tests.Cli;

public sealed class NoticesTests
{
    [Fact]
    public void EveryPackageInTheProgramHasItsNotice()
    {
        using var dependencies = JsonDocument.Parse(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "unitselect.deps.json"))
        );
        string[] named =
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "THIRD-PARTY-NOTICES.md"))
                .Where(line => line.StartsWith('|'))
                .SelectMany(row => row.Split('|')[1].Split(',', StringSplitOptions.TrimEntries)),
        ];

        string[] packages =
        [
            .. dependencies
                .RootElement.GetProperty("libraries")
                .EnumerateObject()
                .Where(library => library.Value.GetProperty("type").GetString() == "package")
                .Select(library => library.Name.Split('/')[0]),
        ];

        Assert.NotEmpty(packages);
        Assert.Empty(packages.Except(named));
    }
}
