using MathNet.Numerics.Statistics;

namespace UnitSelect.Indexer.Aligning;

/// <summary>
/// The first model, made without any alignment: pauses and closures sound like the quiet frames,
/// fricatives and releases like the frames with the most high-frequency energy, and other phones like the rest.
/// </summary>
internal static class FlatStart
{
    // In cepstral frames.
    private const double PauseDuration = 40;
    private const double StateDuration = 6;
    private const int Step = 4;

    // A frame is quiet in the lowest part of the range from the background to the loud frames.
    private const float BackgroundQuantile = 0.02f;
    private const float QuietPart = 0.3f;
    private const float NoisyShare = 0.2f;

    public static AcousticModel Create(StateLayout layout, IEnumerable<AlignmentInput> inputs)
    {
        List<float[]> all = FramesOf(inputs);
        float quietBelow = (1 - QuietPart) * BackgroundLevel(all);
        ILookup<bool, float[]> isQuiet = all.ToLookup(frame => frame[FeatureFrames.Level] < quietBelow);
        float[][] byTilt = [.. isQuiet[false].OrderBy(frame => frame[FeatureFrames.Tilt])];
        int noisyCount = (int)(NoisyShare * byTilt.Length);

        Moments quiet = Measure(isQuiet[true]);
        Moments noisy = Measure(byTilt[..noisyCount]);
        Moments voiced = Measure(byTilt[noisyCount..]);
        Moments speech = Moments.Sum([noisy, voiced]);
        float[] variance = ModelEstimator.SharedVariance([quiet, speech]);

        GaussianMixture Mixture(Sound sound)
        {
            Moments seed = sound switch
            {
                Sound.Pause or Sound.Closure => quiet,
                Sound.Noise => noisy,
                Sound.Unknown => speech,
                _ => voiced,
            };
            float[] mean = seed.Mean(prior: new float[FeatureFrames.Dimensions], priorCount: 1);
            return new GaussianMixture([new Gaussian(Weight: 1, mean, variance)]);
        }

        Sound[] sounds = [.. Enumerable.Range(0, layout.Count).Select(state => layout[state].Sound)];
        return new AcousticModel(
            layout,
            [.. sounds.Select(Mixture)],
            [.. sounds.Select(sound => sound == Sound.Pause ? PauseDuration : StateDuration)]
        );
    }

    private static List<float[]> FramesOf(IEnumerable<AlignmentInput> inputs)
    {
        List<float[]> all = [];
        var frames = new FeatureFrames();
        foreach (AlignmentInput input in inputs)
        {
            frames.Load(input.Cepstra, Step);
            all.AddRange(Enumerable.Range(0, frames.Count).Select(frame => frames[frame].ToArray()));
        }

        return all;
    }

    /// <summary>In dB relative to the loud frames, and so below 0.</summary>
    private static float BackgroundLevel(List<float[]> frames)
    {
        IEnumerable<float> levels = frames.Select(frame => frame[FeatureFrames.Level]);
        return frames.Count == 0 ? 0 : Statistics.OrderStatistic(levels, 1 + (int)(BackgroundQuantile * frames.Count));
    }

    private static Moments Measure(IEnumerable<float[]> frames)
    {
        var moments = new Moments();
        foreach (float[] frame in frames)
        {
            moments.Add(frame, 1);
        }

        return moments;
    }
}
