namespace UnitSelect.Files;

/// <summary>
/// Marks a file as untouched since a command wrote it. Bare audio has no room for a mark, and other programs expect
/// plain headers, so the seal lies in the modification time. The digits below a hundredth of a second are a checksum of
/// the rest of that time and of the file's length, and any edit sets a new time. One unsealed file in 100,000 passes by
/// chance.
/// </summary>
internal static class Seal
{
    private const long TicksPerSlot = 10 * TimeSpan.TicksPerMillisecond;

    // This is 2^64 divided by the golden ratio.
    private const ulong FibonacciMultiplier = 0x9E37_79B9_7F4A_7C15;

    /// <summary>
    /// Moves the time back by under two hundredths of a second. A file system may round the seal away.
    /// </summary>
    public static void Set(string path)
    {
        var file = new FileInfo(path);

        // The slot before the present one keeps the time from lying in the future.
        long slot = (file.LastWriteTimeUtc.Ticks / TicksPerSlot) - 1;
        try
        {
            file.LastWriteTimeUtc = new DateTime((slot * TicksPerSlot) + Checksum(slot, file.Length), DateTimeKind.Utc);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A missing seal costs no more than a needless backup when the file is next replaced.
        }
    }

    public static bool IsOn(FileInfo file)
    {
        (long slot, long digits) = Math.DivRem(file.LastWriteTimeUtc.Ticks, TicksPerSlot);
        return digits == Checksum(slot, file.Length);
    }

    // The checksum is odd, so a time from a coarser clock, which ends in zero, never passes.
    private static long Checksum(long slot, long length)
    {
        long hash = (long)(unchecked((ulong)(slot + length) * FibonacciMultiplier) >> 32);
        return (hash % TicksPerSlot) | 1;
    }
}
