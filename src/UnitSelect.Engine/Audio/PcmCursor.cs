using System.Runtime.InteropServices;
using UnitSelect.Engine.Format;

namespace UnitSelect.Engine.Audio;

/// <summary>Reads 16-bit samples in place.</summary>
internal sealed class PcmCursor(MappedFile file, Section section) : AudioCursor
{
    public override ReadOnlySpan<short> Read(long start, int length) =>
        MemoryMarshal.Cast<byte, short>(file.Slice(section.Offset + (start * sizeof(short)), length * sizeof(short)));
}
