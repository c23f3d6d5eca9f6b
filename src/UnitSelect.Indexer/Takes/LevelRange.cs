using MathNet.Numerics.Statistics;
using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;

namespace UnitSelect.Indexer.Takes;

/// <summary>The levels in dB of a recording's background and of its loud frames.</summary>
internal readonly record struct LevelRange(float Background, float Loud)
{
    // One frame in this many is quieter than the background.
    private const int FramesPerQuieterFrame = 50;

    // Speech lies in this upper share of the range from the background to the loud level.
    private const float SpeechShare = 0.7f;

    // In dB below the loud level. Edited recordings hold digital silence, far below the noise of the room that also
    // lies in their pauses, so the share alone would take that noise for speech.
    private const float DeepestSpeech = 26;

    /// <summary>A frame below this level is part of a pause or a closure.</summary>
    public float QuietBelow => Loud - Math.Min(SpeechShare * (Loud - Background), DeepestSpeech);

    /// <summary>Of <see cref="MelCepstrum"/> frames; both levels are 0 if there are none.</summary>
    public static LevelRange Of(float[] cepstra)
    {
        int count = cepstra.Length / MelCepstrum.Size;
        if (count == 0)
        {
            return default;
        }

        IEnumerable<float> levels = Enumerable.Range(0, count).Select(frame => cepstra[frame * MelCepstrum.Size]);
        float background = Statistics.OrderStatistic(levels, 1 + (count / FramesPerQuieterFrame));
        return new LevelRange(background, FeatureFrames.LoudLevel(cepstra));
    }
}
