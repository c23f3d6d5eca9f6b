using System.Collections.Concurrent;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;

namespace UnitSelect.Cli.Outputs;

/// <summary>
/// Stands between one command and the files that it writes. Each output is claimed before the work starts, and is
/// refused if it is also an input, another output, or a file of another kind. Disposing tells which files were kept.
/// </summary>
internal sealed class OutputGuard(Terminal terminal, params IEnumerable<string?> inputs) : IDisposable
{
    private readonly HashSet<string> _taken =
    [
        .. inputs.Where(path => !string.IsNullOrEmpty(path)).Select(path => AtomicFile.Resolve(path!)),
    ];
    private readonly ConcurrentQueue<string> _kept = [];

    public static InputException Refusal(string path, string what) =>
        InputException.In(path, $"it is {what}, so nothing was written: choose another name, or move the file away");

    /// <exception cref="UsageException">The path leads to an input or to another output.</exception>
    /// <exception cref="InputException">A file of another kind is there.</exception>
    public OutputFile Claim(string path, OutputKind kind)
    {
        OutputFile file = Inspect(path, kind);
        return file.Occupant == Occupant.Foreign ? throw Refusal(path, $"already there and is not {kind.Name}") : file;
    }

    /// <summary>As <see cref="Claim"/>, but leaves it to the caller to deal with a file of another kind.</summary>
    public OutputFile Inspect(string path, OutputKind kind)
    {
        Reserve(path);
        return OutputFile.At(path, kind) with { Kept = _kept.Enqueue };
    }

    /// <summary>For a file whose writer has its own check of what is there.</summary>
    public void Reserve(string path)
    {
        if (path.Length > 0 && !_taken.Add(AtomicFile.Resolve(path)))
        {
            throw new UsageException($"'{path}' is named twice, and would be overwritten.");
        }
    }

    public void Dispose()
    {
        const string Why = "may have been your own work";
        switch (_kept.Order(StringComparer.Ordinal).ToArray())
        {
            case [string only]:
                terminal.Warn($"the file that was replaced {Why}, and is kept as {only}");
                break;
            case [string first, ..] all:
                terminal.Warn(
                    $"{all.Length} files that were replaced {Why}; each is kept beside the new one, like {first}"
                );
                break;
        }
    }
}
