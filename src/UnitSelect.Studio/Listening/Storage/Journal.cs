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

    // How each system says that a file is locked: a sharing violation, or EWOULDBLOCK from flock.
    private const int LockedOnWindows = unchecked((int)0x80070020);
    private const int LockedOnLinux = 11;
    private const int LockedOnBsd = 35;

    private readonly SafeFileHandle _file;
    private readonly string _path;
    private readonly ReadOnlyMemory<byte> _lines;
    private readonly MemoryStream _added = new();

    private Journal(SafeFileHandle file, string path)
    {
        _file = file;
        _path = path;
        _lines = WithoutUnfinishedLine(ReadAll(file, path));
    }

    /// <exception cref="RefusalException">It stays locked for longer than <paramref name="timeout"/>.</exception>
    public static async Task<Journal> OpenAsync(string path, FileAccess access, TimeSpan timeout)
    {
        long start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start) < timeout)
        {
            try
            {
                return Open(path, access);
            }
            catch (IOException failure) when (IsLocked(failure))
            {
                await Task.Delay(RetryMilliseconds);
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
                number++;
                JsonMembers.Parse(_lines[line], number == 1 ? readHeader : readEntry);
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

    private static Journal Open(string path, FileAccess access)
    {
        FileShare share = access == FileAccess.Read ? FileShare.Read : FileShare.None;
        SafeFileHandle file = File.OpenHandle(path, FileMode.Open, access, share);
        try
        {
            return new Journal(file, path);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static bool IsLocked(IOException failure)
    {
        if (OperatingSystem.IsWindows())
        {
            return failure.HResult == LockedOnWindows;
        }

        return failure.HResult == (OperatingSystem.IsLinux() ? LockedOnLinux : LockedOnBsd);
    }

    private static byte[] ReadAll(SafeFileHandle file, string path)
    {
        byte[] content = new byte[RandomAccess.GetLength(file)];
        int filled = 0;
        while (filled < content.Length)
        {
            int count = RandomAccess.Read(file, content.AsSpan(filled), filled);
            if (count == 0)
            {
                throw InputException.In(path, "it shrank while it was read");
            }

            filled += count;
        }

        return content;
    }

    private static ReadOnlyMemory<byte> WithoutUnfinishedLine(ReadOnlyMemory<byte> content)
    {
        if (content.IsEmpty)
        {
            return content;
        }

        // A line feed at the very end belongs to the last line.
        int lastLine = content.Span[..^1].LastIndexOf((byte)'\n') + 1;
        return IsUnfinished(content[lastLine..]) ? content[..lastLine] : content;
    }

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
