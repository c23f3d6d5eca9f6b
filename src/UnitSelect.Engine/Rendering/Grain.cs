namespace UnitSelect.Engine.Rendering;

[Flags]
internal enum GrainFlags : byte
{
    None = 0,
    Voiced = 1,
    StartsUnit = 2,
    EndsUnit = 4,

    /// <summary>It starts a unit that did not follow the previous one in a recording.</summary>
    Joins = 8,

    /// <summary>
    /// It is the last of a phrase and its tail, so it fades into its own recording, not the next grain.
    /// </summary>
    EndsPhrase = 16,

    /// <summary>It has been given its place in time already, and must be played exactly once.</summary>
    Resampled = 32,

    /// <summary>Whatever a join adds to its length, or takes from it, must be made up later.</summary>
    Timed = 64,

    /// <summary>
    /// Speech starts or stops at it with no pause to fade into, so it rises from silence or falls to it.
    /// </summary>
    Abrupt = 128,
}

/// <summary>
/// Another period, at the pitch mark <paramref name="Source"/>, that makes up a share of a grain's sound.
/// </summary>
internal readonly record struct Twin(long Source, float Share);

/// <summary>
/// One pitch period of the recordings, or a few milliseconds where they are unvoiced, on its way to the output.
/// </summary>
internal struct Grain(long source, int length, GrainFlags flags)
{
    /// <summary>The pitch mark at which it starts, in samples of the voice's audio.</summary>
    public readonly long Source = source;

    /// <summary>How long it is in the recording, in samples.</summary>
    public readonly int Length = length;

    /// <summary>How long it is in the output, before any change by <see cref="Semitones"/>.</summary>
    public int OutputLength = length;

    public GrainFlags Flags = flags;

    /// <summary>The change of pitch at its start.</summary>
    public float Semitones;

    /// <summary>The change of level at its start.</summary>
    public float Decibels;

    /// <summary>Samples that it gains so that the join after it lines up.</summary>
    public int Slip;

    /// <summary>The part of a sample by which its mark falls after its first sample in the output.</summary>
    public float Delay;

    public Twin Twin;

    /// <summary>What the <see cref="SpectrumFilter"/> is to do to it.</summary>
    public SpectrumChange Spectrum;

    /// <summary>Whether its own samples are played as they were recorded.</summary>
    public readonly bool IsUnchanged => Decibels == 0 && Delay == 0 && Twin.Share == 0;

    /// <summary>Whether it has at least one of these flags.</summary>
    public readonly bool Is(GrainFlags any) => (Flags & any) != 0;
}
