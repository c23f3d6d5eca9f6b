using System.Numerics.Tensors;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;
using UnitSelect.Indexer.Training;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tuning.Rehearsals;

/// <summary>
/// What tuning minimises: how much of the chosen units' joins would be heard, plus how far the units are from those
/// that the speaker really said. No cost weight enters it. Immutable.
/// </summary>
internal sealed class RehearsalScore(Inventory inventory, UnitSounds sounds)
{
    // Each factor is about what a unit of its part takes off a predicted rating; docs/tuning.md tells how they were
    // set.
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

    private readonly float[]?[] _features = Array.ConvertAll(sounds.Features, codes =>
        codes is null ? null : Array.ConvertAll(codes, code => (float)code)
    );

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

    public static double Total(Ratio[] tally) => Parts.Sum(part => part.Factor * part.Mean(tally));

    /// <summary>The parts of the score that tell how hard the words are to make out.</summary>
    public static double Blur(Ratio[] tally) =>
        Parts.Where(part => part.Fault is Fault.Spectrum or Fault.Duration).Sum(part => part.Factor * part.Mean(tally));

    /// <summary>Of <paramref name="weights"/>, only the smoothing counts.</summary>
    public Ratio[] Tally(Rehearsal rehearsal, int[] chosen, Weights weights)
    {
        const double PhonesPerUnit = 0.5;
        var tally = new Ratio[Parts.Length];
        var worth = StepWorth.Under(weights);
        for (int i = 0; i < chosen.Length; i++)
        {
            float[] unit = _features[chosen[i]]!;
            bool isJoin = !rehearsal.StartsPhrase(i) && chosen[i - 1] + 1 != chosen[i];
            double roughness = isJoin ? Roughness(chosen[i - 1], chosen[i], worth) : 0;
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

    // In dB, between one part of each unit.
    private static float SpectralDistance(float[] first, int firstPart, float[] second, int secondPart)
    {
        const int Order = UnitFeatures.CepstrumOrder;
        float codes = TensorPrimitives.Distance(
            first.AsSpan(firstPart * Order, Order),
            second.AsSpan(secondPart * Order, Order)
        );
        return codes / UnitFeatures.CodesPerCepstralDecibel;
    }

    private static void AddErrors(Ratio[] tally, float[] original, float[] unit)
    {
        float Error(int feature, float codesPerUnit) => Math.Abs(original[feature] - unit[feature]) / codesPerUnit;
        void Add(Fault fault, float error, float weight) => tally[(int)fault] += new Ratio(weight * error, weight);

        float length = UnitFeatures.Milliseconds(original[UnitFeatures.Duration]);
        Add(Fault.Duration, Error(UnitFeatures.Duration, UnitFeatures.CodesPerDoubling), length);
        for (int part = 0; part < 2; part++)
        {
            float voiced = length * original[UnitFeatures.Voicing + part] / UnitFeatures.FullyVoiced;
            Add(Fault.Spectrum, SpectralDistance(original, part, unit, part), length);
            Add(Fault.Pitch, Error(UnitFeatures.Pitch + part, UnitFeatures.CodesPerSemitone), voiced);
            Add(Fault.Level, Error(UnitFeatures.Power + part, UnitFeatures.CodesPerDecibel), length);
            Add(Fault.Voicing, Error(UnitFeatures.Voicing + part, UnitFeatures.FullyVoiced), length);
        }
    }

    private double Roughness(int before, int after, StepWorth worth)
    {
        Edge end = inventory.Units[before + 1].Start;
        Edge start = inventory.Units[after].Start;
        double level = worth.Decibel * Math.Abs(end.Decibels - start.Decibels);
        if (end.Voiced + start.Voiced < 2)
        {
            return level + (StepWorth.UnvoicedMismatch * Mismatch(before, after));
        }

        double pitch = worth.Semitone * Math.Abs(end.Semitones - start.Semitones);
        return level + pitch + (worth.VoicedMismatch * Mismatch(before, after));
    }

    // About 1 for two cuts in the same phone that are taken at random.
    private float Mismatch(int before, int after)
    {
        const float CepstralDecibelsPerMismatch = 12;
        if (inventory.Junctions.IsEmpty)
        {
            return SpectralDistance(_features[before]!, 1, _features[after]!, 0) / CepstralDecibelsPerMismatch;
        }

        Junction end = inventory.Junctions[before + 1];
        Junction start = inventory.Junctions[after];
        int squares = 0;
        for (int direction = 0; direction < Junction.Directions; direction++)
        {
            squares += (end[direction] - start[direction]) * (end[direction] - start[direction]);
        }

        return MathF.Sqrt(squares) / Junction.CodesPerMismatch;
    }

    private sealed record Part(Fault Fault, string Key, string Label, double Factor)
    {
        public double Mean(Ratio[] tally) => tally[(int)Fault].Count > 0 ? tally[(int)Fault].Mean : 0;
    }

    /// <summary>The roughness of a step of each kind at a join: what smoothing leaves, and more without it.</summary>
    private readonly record struct StepWorth(double VoicedMismatch, double Semitone, double Decibel)
    {
        public const double UnvoicedMismatch = 0.2;

        // Smoothing over this long does about two thirds of the good that any can.
        private const double HelpfulMilliseconds = 6;

        // Spreading a pitch step over this long changes so many periods that it doubles the harm.
        private const double HarmfulMilliseconds = 60;

        public static StepWorth Under(Weights weights)
        {
            double Bare(Setting reach) => Math.Exp(-weights[reach] / HelpfulMilliseconds);
            double overreach = Math.Pow(weights[Setting.SmoothF0] / HarmfulMilliseconds, 2);
            return new StepWorth(
                VoicedMismatch: 0.62 + (0.3 * Bare(Setting.SmoothWaveform)),
                Semitone: (0.15 * (1 + overreach)) + (0.28 * Bare(Setting.SmoothF0)),
                Decibel: 0.005 + (0.035 * Bare(Setting.SmoothLevel))
            );
        }
    }
}
