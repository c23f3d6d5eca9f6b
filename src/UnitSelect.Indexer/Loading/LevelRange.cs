namespace UnitSelect.Indexer.Loading;

/// <summary>The levels in dB of a recording's background and of its loud frames.</summary>
internal readonly record struct LevelRange(float Background, float Loud)
{
    // Edited recordings hold digital silence, far below the noise of the room that also lies in their pauses.
    private const float DeepestSpeech = 26;

    /// <summary>A frame below this level is part of a pause or a closure.</summary>
    public float QuietBelow => Loud - Math.Min(0.7f * (Loud - Background), DeepestSpeech);

    public static LevelRange Of(LoadedRecording audio)
    {
        float[] levels = [.. Enumerable.Range(0, audio.FrameCount).Select(frame => audio.Cepstrum(frame, 0))];
        Array.Sort(levels);
        return new LevelRange(levels[levels.Length / 50], Alignment.FeatureFrames.LoudLevel(audio.Cepstra));
    }
}
