using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UnitSelect.Engine.Units;

/// <summary>The signal at a cut, as the join cost sees it. One edge ends a unit and starts the next.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal struct Edge
{
    public const int LsfOrder = 16;

    /// <summary>Its size in 32-bit words.</summary>
    public const int Words = 5;

    public const float CodesPerSemitone = 256;
    public const float CodesPerDecibel = 2;

    /// <summary>Codes of <see cref="SpeakerScales"/>.</summary>
    public LsfCodes Lsf;

    /// <summary>From the speaker's median, interpolated where unvoiced.</summary>
    public short Pitch;

    /// <summary>Power of one pitch period, below full scale.</summary>
    public byte Attenuation;

    /// <summary>1 or 0.</summary>
    public byte Voiced;

    public readonly float Semitones => Pitch / CodesPerSemitone;

    public readonly float Decibels => Attenuation / -CodesPerDecibel;

    [InlineArray(LsfOrder)]
    public struct LsfCodes
    {
        private byte _first;
    }
}
