using System.CommandLine;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;

namespace UnitSelect.Cli.Commands;

/// <summary>
/// --repairs, for a command that has --weights. Without it, NAME.repairs.toml beside the weights NAME.toml is used.
/// </summary>
internal sealed class RepairOptions
{
    private readonly Option<string> _file = new("--repairs")
    {
        Description =
            "A TOML file of banned and pinned units. By default NAME.repairs.toml beside --weights NAME.toml.",
        HelpName = "FILE",
    };
    private readonly Terminal _terminal;

    public RepairOptions(Command command, Terminal terminal)
    {
        command.Add(_file);
        _terminal = terminal;
    }

    /// <summary>Null if there is no file to read.</summary>
    public string? PathOf(ParseResult parsed) =>
        parsed.GetValue(_file)
        ?? (
            Path.ChangeExtension(parsed.GetValue<string>("--weights"), ".repairs.toml") is { } beside
            && File.Exists(beside)
                ? beside
                : null
        );

    public Repairs? Read(ParseResult parsed)
    {
        string? path = PathOf(parsed);
        if (path is not null && parsed.GetValue(_file) is null)
        {
            _terminal.Error.WriteLine($"Using the repairs in {VisibleText.Of(path)}");
        }

        return path is null ? null : Repairs.Load(path);
    }
}
