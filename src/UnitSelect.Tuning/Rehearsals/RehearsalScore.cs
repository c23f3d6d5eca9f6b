using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Training;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tuning.Rehearsals;

/// <summary>
/// What tuning minimises: how much of the chosen units' joins would be heard, plus how far the units are from those
/// that the speaker really said. No cost weight enters it. Immutable.
/// </summary>
internal sealed class RehearsalScore(Inventory inventory, UnitSounds sounds)
{
    private const double PhonesPerUnit = 0.5;

    // Each factor is about what one unit of its part takes off a predicted listener's rating. The manual's page on
    // tuning tells how they were set.
    private static readonly Part[] Parts =
    [
        new(Fault.Spectrum, "spectrum_db", "spectrum, dB", 0.15),
        new(Fault.Pitch, "pitch_semitones", "pitch, semitones", 0.04),
        new(Fault.Duration, "duration_octaves", "duration, doublings", 0.4),
        new(Fault.Level, "level_db", "level, dB", 0.08),
        new(Fault.Voicing, "voicing", "voicing", 0.5),
        new(Fault.Flaws, "flaws", "flaws", 0.01),
        new(Fault.Roughness, "roughness", "roughness per phone", 1),
        new(Fault.Joins, "joins_per_phone", "joins per phone", 0.02),
    ];

    private readonly FeatureTable _features = new(sounds);

    /// <summary>What a tally holds, in order.</summary>
    private enum Fault
    {
        Spectrum,
        Pitch,
        Duration,
        Level,
        Voicing,
        Flaws,
        Roughness,
        Joins,
    }

    /// <summary>The score first, then its parts. Lower is better.</summary>
    public static IReadOnlyList<Measure> Measures { get; } =
    [new("score", "score", Total), .. Parts.Select(part => new Measure(part.Key, part.Label, part.Mean))];

    public static double Total(Ratio[] tally) => Parts.Sum(part => part.Score(tally));

    /// <summary>The parts of the score that tell how hard the words are to make out.</summary>
    public static double Blur(Ratio[] tally) =>
        Parts.Where(part => part.Fault is Fault.Spectrum or Fault.Duration).Sum(part => part.Score(tally));

    /// <summary>Counts the faults of the chosen units. Of the weights, only the smoothing matters.</summary>
    public Ratio[] Tally(Rehearsal rehearsal, int[] chosen, Weights weights)
    {
        var tally = new Ratio[Parts.Length];
        var joins = new JoinRoughness(inventory, _features, weights);
        for (int i = 0; i < chosen.Length; i++)
        {
            float[] unit = _features[chosen[i]]!;
            bool isJoin = !rehearsal.StartsPhrase(i) && chosen[i - 1] + 1 != chosen[i];
            double roughness = isJoin ? joins.Between(chosen[i - 1], chosen[i]) : 0;
            tally[(int)Fault.Joins] += new Ratio(isJoin ? 1 : 0, PhonesPerUnit);
            tally[(int)Fault.Roughness] += new Ratio(roughness, PhonesPerUnit);
            tally[(int)Fault.Flaws] += new Ratio(Math.Pow(unit[UnitFeatures.Flaw] / UnitFeatures.UnitFlaw, 2), 1);
            if (_features[rehearsal.Originals[i]] is { } original)
            {
                AddErrors(tally, original, unit);
            }
        }

        return tally;
    }

    /// <summary>Each error counts by the original's length, and one of pitch by its voiced length.</summary>
    private static void AddErrors(Ratio[] tally, float[] original, float[] unit)
    {
        float Error(int feature, float codesPerUnit) => Math.Abs(original[feature] - unit[feature]) / codesPerUnit;
        void Add(Fault fault, float error, float weight) => tally[(int)fault] += new Ratio(weight * error, weight);

        float length = UnitFeatures.Milliseconds(original[UnitFeatures.Duration]);
        Add(Fault.Duration, Error(UnitFeatures.Duration, UnitFeatures.CodesPerDoubling), length);
        for (int part = 0; part < 2; part++)
        {
            float voiced = length * original[UnitFeatures.Voicing + part] / UnitFeatures.FullyVoiced;
            Add(Fault.Spectrum, FeatureTable.SpectralDistance(original, part, unit, part), length);
            Add(Fault.Pitch, Error(UnitFeatures.Pitch + part, UnitFeatures.CodesPerSemitone), voiced);
            Add(Fault.Level, Error(UnitFeatures.Power + part, UnitFeatures.CodesPerDecibel), length);
            Add(Fault.Voicing, Error(UnitFeatures.Voicing + part, UnitFeatures.FullyVoiced), length);
        }
    }

    private sealed record Part(Fault Fault, string Key, string Label, double Factor)
    {
        /// <summary>Zero if nothing was counted.</summary>
        public double Mean(Ratio[] tally) => tally[(int)Fault].Count > 0 ? tally[(int)Fault].Mean : 0;

        public double Score(Ratio[] tally) => Factor * Mean(tally);
    }
}
