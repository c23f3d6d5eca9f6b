using System.Runtime.CompilerServices;

namespace UnitSelect.Engine.Units;

/// <summary>
/// The sound at a cut, as one-byte codes: its place along the directions that best tell this speaker's natural
/// junctions from mismatched ones, and then the slope of its pitch. It lies where its unit's <see cref="Edge"/> does.
/// </summary>
[InlineArray(Length)]
internal struct Junction
{
    public const int Directions = 11;
    public const int Slope = Directions;
    public const int Length = Directions + 1;

    /// <summary>The code of the average sound, and of a level pitch.</summary>
    public const float Centre = 128;

    /// <summary>The RMS distance between two cuts at the same place in the same phone, taken at random.</summary>
    public const float CodesPerMismatch = 48;

    /// <summary>For a slope of one semitone in 10 ms.</summary>
    public const float CodesPerSlope = 64;

    private byte _first;
}
