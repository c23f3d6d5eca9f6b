using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;

namespace UnitSelect.Indexer.Takes;

/// <summary>The levels in dB of a recording's background and of its loud frames.</summary>
internal readonly record struct LevelRange(float Background, float Loud)
{
    // Edited recordings hold digital silence, far below the noise of the room that also lies in their pauses.
    private const float DeepestSpeech = 26;

    /// <summary>A frame below this level is part of a pause or a closure.</summary>
    public float QuietBelow => Loud - Math.Min(0.7f * (Loud - Background), DeepestSpeech);

    /// <summary>Of <see cref="MelCepstrum"/> frames; both levels are 0 if there are none.</summary>
    public static LevelRange Of(float[] cepstra)
    {
        float[] levels =
        [
            .. Enumerable
                .Range(0, cepstra.Length / MelCepstrum.Size)
                .Select(frame => cepstra[frame * MelCepstrum.Size]),
        ];
        Array.Sort(levels);
        return levels.Length == 0
            ? default
            : new LevelRange(levels[levels.Length / 50], FeatureFrames.LoudLevel(cepstra));
    }
}
