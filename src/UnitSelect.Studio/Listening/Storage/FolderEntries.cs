using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace UnitSelect.Studio.Listening.Storage;

/// <summary>On Unix, flushing a file does not flush its name, and .NET will not open a folder to do so.</summary>
internal static partial class FolderEntries
{
    private const int ReadOnly = 0;

    /// <summary>Does nothing where the folder cannot be opened.</summary>
    public static void Flush(string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        int descriptor = Open(folder, ReadOnly);
        if (descriptor >= 0)
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);
}
