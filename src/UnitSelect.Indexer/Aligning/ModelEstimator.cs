namespace UnitSelect.Indexer.Aligning;

/// <summary>Which states are estimated as one. Looser tying comes later in training.</summary>
internal enum Tying
{
    /// <summary>All states of one <see cref="Aligning.Sound"/>.</summary>
    Sound,

    /// <summary>The states of a phone, keeping closure and release apart.</summary>
    Phone,

    None,
}

/// <summary>
/// Makes the next model from the statistics of a pass. Every estimate is drawn towards a broader one,
/// so that a state with few frames, or none, stays sensible.
/// </summary>
internal static class ModelEstimator
{
    // The weights of the broader estimates, in frames.
    private const float MeanPrior = 3;
    private const float VariancePrior = 30;

    // In dB². Digital silence and steady tones have no variance of their own.
    private const float VarianceFloor = 0.01f;

    // A component's variance is at least this share of the pooled one.
    private const float NarrowestShare = 0.1f;

    private const float FramesPerComponent = 100;
    private const float FewestComponentFrames = 10;

    /// <summary>
    /// Mixtures grow towards <paramref name="components"/> as far as their frames allow. A tied state has one
    /// component, unless it is the pause.
    /// </summary>
    public static AcousticModel Estimate(AcousticModel model, ModelStatistics statistics, Tying tying, int components)
    {
        StateLayout layout = model.Layout;
        Moments[] states = [.. statistics.Moments.Select(Moments.Sum)];
        Dictionary<Sound, Moments> sounds = Pool(states, state => layout[state].Sound);
        Dictionary<(int, Sound), Moments> phones = Pool(states, state => layout[state]);
        IReadOnlyCollection<Moments> tiedGroups = tying switch
        {
            Tying.Sound => sounds.Values,
            Tying.Phone => phones.Values,
            _ => states,
        };
        float[] variance = SharedVariance(tiedGroups);

        GaussianMixture Mixture(int state)
        {
            Sound sound = layout[state].Sound;
            float[] formerMean = model.Mixtures[state].Components[0].Mean;
            var ofSound = new Gaussian(Weight: 1, sounds[sound].Mean(formerMean, MeanPrior), variance);
            var ofPhone = new Gaussian(Weight: 1, phones[layout[state]].Mean(ofSound.Mean, MeanPrior), variance);
            return (sound, tying) switch
            {
                // The one state of a pause must cover silence, breaths and clicks.
                (Sound.Pause, _) => FitMixture(statistics.Moments[state], ofPhone, 2 * components),
                (_, Tying.Sound) => new GaussianMixture([ofSound]),
                (_, Tying.Phone) => new GaussianMixture([ofPhone]),
                _ => FitMixture(statistics.Moments[state], ofPhone, components),
            };
        }

        // One more stay of the former length keeps an unseen state as it was.
        double Duration(double former, int state)
        {
            (double time, double visits) = statistics.Stays[state];
            return tying == Tying.None ? (time + former) / (visits + 1) : former;
        }

        return new AcousticModel(
            layout,
            [.. Enumerable.Range(0, layout.Count).Select(Mixture)],
            [.. model.Durations.Select(Duration)]
        );
    }

    /// <summary>The variance within the groups, pooled.</summary>
    public static float[] SharedVariance(IReadOnlyCollection<Moments> groups)
    {
        float count = Math.Max(1, groups.Sum(group => group.Count));
        float Variance(int dimension) => Math.Max(VarianceFloor, groups.Sum(group => group.Scatter(dimension)) / count);
        return [.. Enumerable.Range(0, FeatureFrames.Dimensions).Select(Variance)];
    }

    private static Dictionary<TKey, Moments> Pool<TKey>(Moments[] states, Func<int, TKey> key)
        where TKey : notnull =>
        states
            .Index()
            .GroupBy(state => key(state.Index), state => state.Item)
            .ToDictionary(group => group.Key, Moments.Sum);

    /// <summary>Drops the components that have too few frames, fits the rest, and splits the heaviest.</summary>
    private static GaussianMixture FitMixture(Moments[] components, Gaussian broad, int wanted)
    {
        Moments[] kept = Array.FindAll(components, moments => moments.Count >= FewestComponentFrames);
        float frames = kept.Sum(moments => moments.Count);
        Gaussian[] fitted =
            kept.Length > 1
                ? Array.ConvertAll(kept, moments => Fit(moments, moments.Count / frames, broad))
                : [Fit(Moments.Sum(components), weight: 1, broad)];

        int affordable = Math.Min(GaussianMixture.MaxComponents, (int)(frames / FramesPerComponent));
        return new GaussianMixture(fitted).Split(Math.Min(wanted, affordable));
    }

    private static Gaussian Fit(Moments moments, float weight, Gaussian broad)
    {
        float Variance(float broadVariance, int dimension)
        {
            float scatter = moments.Scatter(dimension) + (VariancePrior * broadVariance);
            return Math.Max(NarrowestShare * broadVariance, scatter / (moments.Count + VariancePrior));
        }

        return new Gaussian(weight, moments.Mean(broad.Mean, MeanPrior), [.. broad.Variance.Select(Variance)]);
    }
}
