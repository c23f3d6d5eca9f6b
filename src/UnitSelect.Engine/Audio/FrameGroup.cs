using System.Runtime.CompilerServices;

namespace UnitSelect.Engine.Audio;

/// <summary>Where 32 coded frames lie in their section. A frame of no bytes is silence.</summary>
internal struct FrameGroup
{
    public const int Frames = 32;

    /// <summary>Where the first frame starts, in bytes from the start of the section.</summary>
    public long Offset;

    /// <summary>Where each frame ends, in bytes from <see cref="Offset"/>.</summary>
    public FrameEnds Ends;

    [InlineArray(Frames)]
    public struct FrameEnds
    {
        private ushort _first;
    }
}
