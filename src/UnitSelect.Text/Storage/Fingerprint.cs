using System.Numerics;
using System.Runtime.InteropServices;

namespace UnitSelect.Text.Storage;

/// <summary>CRC-32C without its last inversion. Fingerprints are stored, so this must never change.</summary>
internal static class Fingerprint
{
    public const uint OfNothing = uint.MaxValue;

    /// <param name="bytes">What to take in.</param>
    /// <param name="earlier">The fingerprint of the bytes that came before them.</param>
    public static uint Of(ReadOnlySpan<byte> bytes, uint earlier = OfNothing)
    {
        uint fingerprint = earlier;
        ReadOnlySpan<ulong> words = MemoryMarshal.Cast<byte, ulong>(bytes);
        foreach (ulong word in words)
        {
            fingerprint = BitOperations.Crc32C(fingerprint, word);
        }

        foreach (byte rest in bytes[(words.Length * sizeof(ulong))..])
        {
            fingerprint = BitOperations.Crc32C(fingerprint, rest);
        }

        return fingerprint;
    }
}
