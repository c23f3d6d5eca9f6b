using System.Numerics.Tensors;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tuning.Evaluation;

/// <summary>
/// How near a synthetic sentence is to the speaker's own, once their frames are paired by time warping.
/// </summary>
internal static class Likeness
{
    // A step in pitch from one frame to the next counts as a jump if it is larger than this.
    private const float JumpSemitones = 1.5f;

    private const int MillisecondsPerSecond = 1000;

    /// <summary>What a tally holds, in order.</summary>
    private enum Item
    {
        SpectralDistance,
        SquaredPitchError,
        SquaredDurationError,
        Jumps,
        Joins,
        BackOffs,
    }

    public static IReadOnlyList<Measure> Measures { get; } =
    [
        new("spectrum_db", "spectrum, dB", tally => Mean(tally, Item.SpectralDistance)),
        new("pitch_semitones", "pitch, semitones", tally => RootMean(tally, Item.SquaredPitchError)),
        new("duration_ms", "duration, ms", tally => MillisecondsPerSecond * RootMean(tally, Item.SquaredDurationError)),
        new("jumps_per_second", "jumps per second", tally => Sound.FramesPerSecond * Mean(tally, Item.Jumps)),
        new("joins_per_phone", "joins per phone", tally => Mean(tally, Item.Joins)),
        new("back_offs_per_phone", "back-offs per phone", tally => Mean(tally, Item.BackOffs)),
    ];

    /// <param name="units">Those that the synthetic sentence was made of, two for each phone.</param>
    public static Ratio[] Tally(Sound recorded, Sound synthetic, List<SpokenUnit> units, int sampleRate)
    {
        List<(int Recorded, int Synthetic)> path = TimeWarp.Align(recorded.Spectra, synthetic.Spectra);
        FrameMatch[] matches = [.. MatchSpeechFrames(recorded, synthetic, path)];
        SpokenUnit[][] phones = [.. units.Chunk(2)];
        int phoneCount = units.Count / 2;

        var tally = new Ratio[Measures.Count];
        tally[(int)Item.SpectralDistance] = Ratio.Of(matches.Select(match => (double)match.Decibels));
        tally[(int)Item.SquaredPitchError] = Ratio.Of(SquaredPitchErrors(matches));
        tally[(int)Item.SquaredDurationError] = Ratio.Of(SquaredDurationErrors(phones, path, sampleRate));
        tally[(int)Item.Jumps] = Jumps(synthetic.Semitones);
        tally[(int)Item.Joins] = new Ratio(units.Count(unit => unit.IsJoined), phoneCount);
        tally[(int)Item.BackOffs] = new Ratio(phones.Count(halves => halves[0].Target.BacksOff), phoneCount);
        return tally;
    }

    private static double Mean(Ratio[] tally, Item item) => tally[(int)item].Mean;

    private static double RootMean(Ratio[] tally, Item item) => Math.Sqrt(Mean(tally, item));

    /// <summary>Compares each recorded frame of speech with the nearest of its synthetic partners.</summary>
    private static IEnumerable<FrameMatch> MatchSpeechFrames(
        Sound recorded,
        Sound synthetic,
        List<(int Recorded, int Synthetic)> path
    )
    {
        var pairings = path.Where(pair => recorded.IsSpeech[pair.Recorded])
            .GroupBy(pair => pair.Recorded, pair => pair.Synthetic);
        foreach (IGrouping<int, int> partners in pairings)
        {
            int frame = partners.Key;
            float DistanceTo(int other) => TensorPrimitives.Distance(recorded.Spectra[frame], synthetic.Spectra[other]);
            int nearest = partners.MinBy(DistanceTo);
            yield return new FrameMatch(DistanceTo(nearest), recorded.Semitones[frame] - synthetic.Semitones[nearest]);
        }
    }

    private static IEnumerable<double> SquaredPitchErrors(FrameMatch[] matches) =>
        from match in matches
        where !float.IsNaN(match.Semitones)
        select (double)(match.Semitones * match.Semitones);

    /// <summary>
    /// In squared seconds. A phone's recorded length is that of the frames that it is paired with. Beside a pause those
    /// would include silence, so such phones are left out.
    /// </summary>
    private static IEnumerable<double> SquaredDurationErrors(
        SpokenUnit[][] phones,
        List<(int Recorded, int Synthetic)> path,
        int sampleRate
    )
    {
        ILookup<int, int> recordedFrames = path.ToLookup(pair => pair.Synthetic, pair => pair.Recorded);

        // How many seconds later the recording reaches what the synthetic sentence has at a sample.
        double Lag(long sample)
        {
            int nearestFrame = (int)Math.Round((double)sample * Sound.FramesPerSecond / sampleRate);
            int frame = Math.Min(nearestFrame, path[^1].Synthetic);
            return (recordedFrames[frame].Average() - frame) / Sound.FramesPerSecond;
        }

        return phones
            .Where(halves => halves[0].Previous >= 0 && !halves[1].Target.EndsPhrase)
            .Select(halves => Math.Pow(Lag(halves[1].End) - Lag(halves[0].Start), 2));
    }

    /// <summary>The share of the steps between two voiced frames that are jumps.</summary>
    private static Ratio Jumps(float[] semitones)
    {
        IEnumerable<float> steps = semitones.Zip(semitones.Skip(1), (before, after) => Math.Abs(after - before));
        float[] voicedSteps = [.. steps.Where(float.IsFinite)];
        return new Ratio(voicedSteps.Count(step => step > JumpSemitones), voicedSteps.Length);
    }

    /// <summary>How two frames differ. The difference in pitch is not a number unless both are voiced.</summary>
    private readonly record struct FrameMatch(float Decibels, float Semitones);
}
