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
    /// Mixtures grow towards <paramref name="components"/> as far as their frames allow; tied states but the pause have
    /// one.
    /// </summary>
    public static AcousticModel Estimate(AcousticModel model, ModelStatistics statistics, Tying tying, int components)
    {
        StateLayout layout = model.Layout;
        Moments[] states = [.. statistics.Moments.Select(Moments.Sum)];
        Dictionary<Sound, Moments> sounds = Pool(states, state => layout[state].Sound);
        Dictionary<(int, Sound), Moments> phones = Pool(states, state => layout[state]);
        float[] variance = SharedVariance(
            tying switch
            {
                Tying.Sound => sounds.Values,
                Tying.Phone => phones.Values,
                _ => states,
            }
        );

        GaussianMixture Mixture(int state)
        {
            float[] soundMean = sounds[layout[state].Sound].Mean(model.Mixtures[state].Components[0].Mean, MeanPrior);
            float[] phoneMean = phones[layout[state]].Mean(soundMean, MeanPrior);
            if (tying != Tying.None && layout[state].Sound != Sound.Pause)
            {
                return new GaussianMixture([new Gaussian(1, tying == Tying.Sound ? soundMean : phoneMean, variance)]);
            }

            Moments[] kept = [.. statistics.Moments[state].Where(moments => moments.Count >= FewestComponentFrames)];
            float total = kept.Sum(moments => moments.Count);
            Gaussian[] fitted =
                kept.Length > 1
                    ? [.. kept.Select(moments => Fit(moments, moments.Count / total, phoneMean, variance))]
                    : [Fit(states[state], 1, phoneMean, variance)];

            // The one state of a pause must cover silence, breaths and clicks.
            int wanted = Math.Min(
                GaussianMixture.MaxComponents,
                layout[state].Sound == Sound.Pause ? 2 * components : components
            );
            return new GaussianMixture(fitted).Split(Math.Min(wanted, (int)(total / FramesPerComponent)));
        }

        // One more stay of the former length keeps an unseen state as it was.
        double Duration(double former, int state) =>
            tying != Tying.None
                ? former
                : (statistics.Stays[state].Time + former) / (statistics.Stays[state].Visits + 1);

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
        return
        [
            .. Enumerable
                .Range(0, FeatureFrames.Dimensions)
                .Select(d => Math.Max(VarianceFloor, groups.Sum(group => group.Scatter(d)) / count)),
        ];
    }

    private static Dictionary<TKey, Moments> Pool<TKey>(Moments[] states, Func<int, TKey> key)
        where TKey : notnull =>
        states
            .Index()
            .GroupBy(state => key(state.Index), state => state.Item)
            .ToDictionary(group => group.Key, Moments.Sum);

    private static Gaussian Fit(Moments moments, float weight, float[] broadMean, float[] broadVariance) =>
        new(
            weight,
            moments.Mean(broadMean, MeanPrior),
            [
                .. broadVariance.Select(
                    (broad, d) =>
                        Math.Max(
                            NarrowestShare * broad,
                            (moments.Scatter(d) + VariancePrior * broad) / (moments.Count + VariancePrior)
                        )
                ),
            ]
        );
}
