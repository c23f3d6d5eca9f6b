namespace UnitSelect.Text.Prosody.Tones;

/// <summary>
/// The pitch of a tone, and what each downstep takes off it, in the hertz of the pack's model speaker.
/// </summary>
internal readonly record struct ToneLevel(float Hertz, float Fall);

/// <summary>
/// The low, median and high pitch of the model speaker that a pack's levels are written for, in hertz.
/// </summary>
internal readonly record struct ToneScale(float Low, float Median, float High)
{
    // A tone lies at most this many times as far from the median as the voice's own low or high pitch.
    private const float MostRanges = 2;
    private const float MostSemitones = 12;

    /// <summary>
    /// The pitch of a tone from the voice's median. Each half of the model's range is stretched over that half of the
    /// voice's, on a log scale.
    /// </summary>
    public float Semitones(ToneLevel level, int downsteps, SpeakerNorms voice)
    {
        float hertz = Math.Max(1, level.Hertz - (downsteps * level.Fall));
        bool isHigh = hertz > Median;
        float modelEdge = isHigh ? High : Low;
        float voiceEdge = isHigh ? voice.High : voice.Low;
        float shareOfRange = MathF.Log(hertz / Median) / MathF.Log(modelEdge / Median);
        return Math.Clamp(voiceEdge * Math.Min(MostRanges, shareOfRange), -MostSemitones, MostSemitones);
    }
}
