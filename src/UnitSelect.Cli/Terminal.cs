using System.Text;

namespace UnitSelect.Cli;

/// <summary>The three standard streams. Results go to the output, progress and warnings to <see cref="Error"/>.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error, bool isInteractive = false)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public Stream Input { get; } = input;

    public Stream BinaryOutput { get; } = output;

    /// <summary>Buffered; flushed when the command ends.</summary>
    public TextWriter Output { get; } = new StreamWriter(output, Utf8) { NewLine = "\n" };

    public TextWriter Error { get; } = TextWriter.Synchronized(new StreamWriter(error, Utf8) { NewLine = "\n", AutoFlush = true });

    /// <summary>Whether a person is watching <see cref="Error"/>.</summary>
    public bool IsInteractive { get; } = isInteractive;

    public static Terminal OfProcess() =>
        new(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError(), !Console.IsErrorRedirected);

    public void Warn(string message) => Error.WriteLine($"warning: {message}");
}
