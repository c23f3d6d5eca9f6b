using System.Formats.Tar;

namespace UnitSelect.Indexer.Demo;

/// <summary>Unpacks a tar archive that is not trusted.</summary>
internal static class TarArchive
{
    /// <summary>
    /// Writes regular files only. Links are left out, so no later entry can be led outside <paramref name="folder"/>.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// An entry's name leads outside the folder, or the archive is damaged.
    /// </exception>
    public static void Extract(Stream archive, string folder)
    {
        string root =
            Path.TrimEndingDirectorySeparator(Directory.CreateDirectory(folder).FullName) + Path.DirectorySeparatorChar;
        using var reader = new TarReader(archive, leaveOpen: true);
        while (reader.GetNextEntry() is { } entry)
        {
            if (entry.EntryType is not (TarEntryType.RegularFile or TarEntryType.V7RegularFile))
            {
                continue;
            }

            string path = Path.GetFullPath(entry.Name, root);
            if (!path.StartsWith(root, StringComparison.Ordinal))
            {
                throw new InvalidDataException($"the archive's entry '{entry.Name}' leads outside its folder");
            }

            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using FileStream file = File.Create(path);
            entry.DataStream?.CopyTo(file);
        }
    }
}
