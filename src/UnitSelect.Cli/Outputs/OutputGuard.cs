using System.Collections.Concurrent;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;
using UnitSelect.Indexer.VoiceFiles;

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

    /// <summary>
    /// A recording may have the very form that <c>speak</c> writes, so only its sound tells it apart.
    /// </summary>
    /// <exception cref="InputException">The files are recordings that the voice was built from.</exception>
    public static void RefuseRecordings(Voice voice, IEnumerable<OutputFile> outputs)
    {
        string[] doubtful = [.. outputs.Where(file => file.Occupant == Occupant.Doubtful).Select(file => file.Path)];
        if (doubtful.Length > 0 && voice.File.Guard(() => new OwnRecordings(voice).OneOf(doubtful)) is { } recording)
        {
            throw OutputMessages.Refusal(recording, "one of the recordings of this voice");
        }
    }

    /// <exception cref="UsageException">The path leads to an input or to another output.</exception>
    /// <exception cref="InputException">A file of another kind is there.</exception>
    public OutputFile Claim(string path, OutputKind kind) => Inspect(path, kind).RefuseForeign();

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
        if (!_kept.IsEmpty)
        {
            terminal.Warn(OutputMessages.KeptNotice([.. _kept.Order(StringComparer.Ordinal)]));
        }
    }
}
