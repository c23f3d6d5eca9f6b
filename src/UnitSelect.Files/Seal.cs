namespace UnitSelect.Files;

/// <summary>
/// Marks a file as untouched since a command wrote it. Bare audio has no room for a mark, and other programs expect
/// plain headers, so it lies in the modification time: the digits below a hundredth of a second are a checksum of the
/// rest of that time and of the length. Any edit sets a new time. One other file in 100,000 passes by chance.
/// </summary>
internal static class Seal
{
    private const long Slot = 10 * TimeSpan.TicksPerMillisecond;

    /// <summary>
    /// Moves the time back by under two hundredths of a second. A file system may round the seal away.
    /// </summary>
    public static void Set(string path)
    {
        var file = new FileInfo(path);
        long slot = (file.LastWriteTimeUtc.Ticks / Slot) - 1;
        try
        {
            file.LastWriteTimeUtc = new DateTime((slot * Slot) + Checksum(slot, file.Length), DateTimeKind.Utc);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Without its seal, the file is only kept aside once more than is needed.
        }
    }

    public static bool IsOn(FileInfo file)
    {
        (long slot, long digits) = Math.DivRem(file.LastWriteTimeUtc.Ticks, Slot);
        return digits == Checksum(slot, file.Length);
    }

    // Fibonacci hashing. It ends in an odd digit, which the times on a coarser clock never do.
    private static long Checksum(long slot, long length) =>
        (long)(unchecked((ulong)(slot + length) * 0x9E37_79B9_7F4A_7C15) >> 32) % Slot | 1;
}
