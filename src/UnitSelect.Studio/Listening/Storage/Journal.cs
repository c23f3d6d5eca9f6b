using System.Diagnostics;
using System.Net;
using System.Text.Json;
using Microsoft.Win32.SafeHandles;
using UnitSelect.Engine.Output;
using UnitSelect.Files;
using UnitSelect.Server.Settings;

namespace UnitSelect.Studio.Listening.Storage;

/// <summary>
/// A file with a JSON object on each line, which is only added to. While it is open for writing, it is locked against
/// every other thread and process. A last line that a crash left unfinished is skipped, then written over.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const int RetryMilliseconds = 5;

    private readonly SafeFileHandle _file;
    private readonly string _path;
    private readonly ReadOnlyMemory<byte> _lines;
    private readonly MemoryStream _added = new();

    private Journal(SafeFileHandle file, string path)
    {
        (_file, _path) = (file, path);
        byte[] content = new byte[RandomAccess.GetLength(file)];
        for (int filled = 0, count; filled < content.Length; filled += count)
        {
            count = RandomAccess.Read(file, content.AsSpan(filled), filled) is > 0 and int read
                ? read
                : throw InputException.In(path, "it shrank while it was read");
        }

        int lastLine = content.AsSpan(0, Math.Max(0, content.Length - 1)).LastIndexOf((byte)'\n') + 1;
        _lines = IsUnfinished(content.AsMemory(lastLine)) ? content.AsMemory(0, lastLine) : content;
    }

    /// <exception cref="RefusalException">It stays locked for longer than <paramref name="timeout"/>.</exception>
    public static async Task<Journal> OpenAsync(string path, FileAccess access, TimeSpan timeout)
    {
        for (
            long start = Stopwatch.GetTimestamp();
            Stopwatch.GetElapsedTime(start) < timeout;
            await Task.Delay(RetryMilliseconds)
        )
        {
            SafeFileHandle? file = null;
            try
            {
                file = File.OpenHandle(
                    path,
                    FileMode.Open,
                    access,
                    access == FileAccess.Read ? FileShare.Read : FileShare.None
                );
                return new Journal(file, path);
            }
            catch (Exception failure)
            {
                file?.Dispose();
                if (!IsLocked(failure))
                {
                    throw;
                }
            }
        }

        throw new RefusalException(
            HttpStatusCode.ServiceUnavailable,
            "the test's answers are in use; try again shortly"
        );
    }

    public static void WriteLine(Stream stream, Action<Utf8JsonWriter> members) =>
        JsonReport.Write(stream, members, indented: false);

    /// <summary>
    /// Passes the first line to <paramref name="readHeader"/> and each other to <paramref name="readEntry"/>.
    /// </summary>
    /// <exception cref="InputException">
    /// A line is malformed, or one of those throws <see cref="InvalidDataException"/>.
    /// </exception>
    public void Read(Action<JsonElement> readHeader, Action<JsonElement> readEntry)
    {
        int number = 0;
        try
        {
            foreach (Range line in _lines.Span.TrimEnd((byte)'\n').Split((byte)'\n'))
            {
                JsonMembers.Parse(_lines[line], ++number == 1 ? readHeader : readEntry);
            }
        }
        catch (InvalidDataException fault)
        {
            throw InputException.At(_path, number, fault.Message);
        }
    }

    /// <summary>Takes effect at <see cref="Commit"/>.</summary>
    public void Add(Action<Utf8JsonWriter> members)
    {
        if (_added.Length == 0 && _lines.Span is [.., not (byte)'\n'])
        {
            _added.Write("\n"u8);
        }

        WriteLine(_added, members);
    }

    /// <summary>
    /// Call once. It flushes even if nothing was added, because a server may have died between writing a line and
    /// flushing it.
    /// </summary>
    /// <exception cref="InputException">The lines could not be stored, and the file is as it was.</exception>
    public void Commit()
    {
        try
        {
            RandomAccess.SetLength(_file, _lines.Length);
            RandomAccess.Write(_file, _added.ToArray(), _lines.Length);
            RandomAccess.FlushToDisk(_file);
        }
        catch (Exception failure) when (failure is IOException || AtomicFile.IsTooLarge(failure))
        {
            RandomAccess.SetLength(_file, _lines.Length);
            throw new InputException($"{_path}: cannot add to the file: {failure.Message}", failure);
        }
    }

    public void Dispose()
    {
        _added.Dispose();
        _file.Dispose();
    }

    // EWOULDBLOCK from flock, or Windows's sharing violation.
    private static bool IsLocked(Exception failure) =>
        failure is IOException
        && failure.HResult
            == (
                OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
                : OperatingSystem.IsLinux() ? 11
                : 35
            );

    // A power cut can leave zeros for part of a write. An editor may drop the last line feed from a line that is whole.
    private static bool IsUnfinished(ReadOnlyMemory<byte> lastLine)
    {
        try
        {
            JsonDocument.Parse(lastLine).Dispose();
            return false;
        }
        catch (JsonException)
        {
            return lastLine.Span is not [.., (byte)'\n'] || lastLine.Span.Contains((byte)0);
        }
    }
}
