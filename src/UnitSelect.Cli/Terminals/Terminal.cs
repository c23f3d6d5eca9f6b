using System.Text;
using Microsoft.Win32.SafeHandles;
using UnitSelect.Files;
using UnitSelect.Learning.LetterToSound;

namespace UnitSelect.Cli.Terminals;

/// <summary>
/// The three standard streams. Results go to the output, progress and warnings to <see cref="Error"/>.
/// </summary>
internal sealed class Terminal(Stream input, Stream output, Stream error, bool isInteractive = false)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public Stream Input { get; } = input;

    public Stream BinaryOutput { get; } = output;

    /// <summary>Buffered; flushed when the command ends.</summary>
    public TextWriter Output { get; } = new StreamWriter(output, Utf8) { NewLine = "\n" };

    public TextWriter Error { get; } =
        TextWriter.Synchronized(new StreamWriter(error, Utf8) { NewLine = "\n", AutoFlush = true });

    /// <summary>Whether a person is watching <see cref="Error"/>.</summary>
    public bool IsInteractive { get; } = isInteractive;

    public LexiconListener LexiconListener => new(Warn, Tell);

    public static Terminal OfProcess() =>
        new(Console.OpenStandardInput(), OpenOutput(), Console.OpenStandardError(), !Console.IsErrorRedirected);

    /// <summary>Whether the reader of a pipe has closed it.</summary>
    public static bool IsBrokenPipe(IOException failure) => AtomicFile.IsBrokenPipe(failure);

    public void Tell(string message) => Error.WriteLine(VisibleText.Of(message));

    public void Warn(string message) => Error.WriteLine($"warning: {VisibleText.Of(message)}");

    public void WarnOfAll(IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            Warn(message);
        }
    }

    // The console's own stream hides a broken pipe, so a command would go on working for no one.
    private static Stream OpenOutput()
    {
        FileStream? direct = OperatingSystem.IsWindows()
            ? null
            : new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return direct is { CanSeek: false } ? direct : Console.OpenStandardOutput();
    }
}
