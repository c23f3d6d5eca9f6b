namespace UnitSelect.Engine.Targets;

/// <summary>What is forced onto the audio of one half-phone. The default value leaves it as recorded.</summary>
internal struct Shape
{
    /// <summary>The factor on its length, or 0 if its timing and pitch are left alone.</summary>
    public float Stretch;

    /// <summary>Its length before stretching, or 0 for the unit's own.</summary>
    public float Milliseconds;

    /// <summary>In semitones, at its start and its end.</summary>
    public (float Start, float End) Shift;

    /// <summary>The factor on its distance from the median pitch, less 1.</summary>
    public float Widening;

    /// <summary>The pitch that replaces the unit's own, in semitones from the median.</summary>
    public (float Start, float Middle, float End)? Contour;

    /// <summary>All of <see cref="Contour"/>, where every point of it was asked for.</summary>
    public Curve? Curve;

    public float Decibels;

    /// <summary>Whether it ends, rather than starts, at the boundary between two phones.</summary>
    public bool IsSecondHalf;

    public readonly bool IsResampled => Stretch > 0;

    /// <summary>Whether it has a length of its own to keep, so that no error may add up.</summary>
    public readonly bool IsTimed => Milliseconds > 0;
}

/// <summary>The pause after a phrase, where it is not the usual one.</summary>
/// <param name="Milliseconds">Its length.</param>
/// <param name="EndsAudio">Whether nothing follows, so that all of it must be played now.</param>
/// <param name="IsRecorded">Whether it is the speaker's own, rather than one that was asked for.</param>
internal readonly record struct Pause(float Milliseconds, bool EndsAudio, bool IsRecorded = false);
