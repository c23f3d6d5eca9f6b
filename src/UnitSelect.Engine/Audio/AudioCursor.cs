namespace UnitSelect.Engine.Audio;

/// <summary>Random access to a voice's recordings, which lie end to end. Not thread-safe.</summary>
internal abstract class AudioCursor
{
    /// <summary>The audio has this much to spare at both ends, so that a fade may read past a unit.</summary>
    public const int MarginMilliseconds = 50;

    /// <summary>The margin in samples.</summary>
    public static int Margin(int sampleRate) => MarginMilliseconds * sampleRate / 1000;

    /// <summary>
    /// Reads at most two margins of samples. They stay valid during the next call, so two reads can be mixed.
    /// </summary>
    public abstract ReadOnlySpan<short> Read(long start, int length);
}
