using System.Numerics.Tensors;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Training;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tuning.Rehearsals;

/// <summary>
/// What tuning minimises: how far the chosen units are from the ones that the speaker really said, plus how rough
/// their joins are. No weight enters it, and it compares joins by cepstra, which the join cost does not use. Immutable.
/// </summary>
internal sealed class RehearsalScore(Inventory inventory, UnitSounds sounds)
{
    // A join is inaudible this far below the speaker's usual level.
    private const float InaudibleDecibels = 25;

    private readonly float[]?[] _features = Array.ConvertAll(sounds.Features, codes => codes is null ? null : Array.ConvertAll(codes, code => (float)code));

    private enum Counted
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
    [
        new("score", "score", Total),
        new("spectrum_db", "spectrum, dB", tally => Mean(tally, Counted.Spectrum)),
        new("pitch_semitones", "pitch, semitones", tally => Mean(tally, Counted.Pitch)),
        new("duration_octaves", "duration, doublings", tally => Mean(tally, Counted.Duration)),
        new("level_db", "level, dB", tally => Mean(tally, Counted.Level)),
        new("voicing", "voicing", tally => Mean(tally, Counted.Voicing)),
        new("flaws", "flaws", tally => Mean(tally, Counted.Flaws)),
        new("roughness", "roughness per phone", tally => Mean(tally, Counted.Roughness)),
        new("joins_per_phone", "joins per phone", tally => Mean(tally, Counted.Joins)),
    ];

    /// <summary>The factors say how many decibels of spectral error each fault is taken to be worth. They are a judgement.</summary>
    public static double Total(Ratio[] tally) =>
        Mean(tally, Counted.Spectrum) + (0.4 * Mean(tally, Counted.Pitch)) + (1.5 * Mean(tally, Counted.Duration)) + (0.1 * Mean(tally, Counted.Level))
        + Mean(tally, Counted.Voicing) + (0.3 * Mean(tally, Counted.Flaws)) + (0.22 * Mean(tally, Counted.Roughness)) + (0.3 * Mean(tally, Counted.Joins));

    public Ratio[] Tally(Rehearsal rehearsal, int[] chosen)
    {
        var tally = new Ratio[(int)Counted.Joins + 1];
        for (int i = 0; i < chosen.Length; i++)
        {
            float[] unit = _features[chosen[i]]!;
            bool isJoin = !rehearsal.StartsPhrase(i) && chosen[i - 1] + 1 != chosen[i];
            tally[(int)Counted.Joins] += new Ratio(isJoin ? 1 : 0, 0.5);
            tally[(int)Counted.Roughness] += new Ratio(isJoin ? Roughness(chosen[i - 1], chosen[i]) : 0, 0.5);
            tally[(int)Counted.Flaws] += new Ratio(Math.Pow(unit[UnitFeatures.Flaw] / UnitFeatures.UnitFlaw, 2), 1);
            if (_features[rehearsal.Originals[i]] is { } original)
            {
                AddErrors(tally, original, unit);
            }
        }

        return tally;
    }

    private static double Mean(Ratio[] tally, Counted counted) => tally[(int)counted].Count > 0 ? tally[(int)counted].Mean : 0;

    private static float SpectralDistance(float[] first, float[] second, int part) => TensorPrimitives.Distance(
        first.AsSpan(part * UnitFeatures.CepstrumOrder, UnitFeatures.CepstrumOrder), second.AsSpan(part * UnitFeatures.CepstrumOrder, UnitFeatures.CepstrumOrder)) / UnitFeatures.CodesPerCepstralDecibel;

    private static void AddErrors(Ratio[] tally, float[] original, float[] unit)
    {
        float Error(int feature) => Math.Abs(original[feature] - unit[feature]);
        float length = UnitFeatures.Milliseconds(original[UnitFeatures.Duration]);
        tally[(int)Counted.Duration] += new Ratio(length * Error(UnitFeatures.Duration) / UnitFeatures.CodesPerDoubling, length);
        for (int part = 0; part < 2; part++)
        {
            float voiced = length * original[UnitFeatures.Voicing + part] / UnitFeatures.FullyVoiced;
            tally[(int)Counted.Spectrum] += new Ratio(length * SpectralDistance(original, unit, part), length);
            tally[(int)Counted.Pitch] += new Ratio(voiced * Error(UnitFeatures.Pitch + part) / UnitFeatures.CodesPerSemitone, voiced);
            tally[(int)Counted.Level] += new Ratio(length * Error(UnitFeatures.Power + part) / UnitFeatures.CodesPerDecibel, length);
            tally[(int)Counted.Voicing] += new Ratio(length * Error(UnitFeatures.Voicing + part) / UnitFeatures.FullyVoiced, length);
        }
    }

    // Each side is compared with what the other side's recording has in its place. An ordinary join comes to about 1.
    private double Roughness(int before, int after)
    {
        const float UsualDistance = 5;
        (Edge end, Edge start) = (inventory.Units[before + 1].Start, inventory.Units[after].Start);
        (float[] left, float[] right) = (_features[before]!, _features[after]!);
        float spectrum = ((_features[after - 1] is { } replaced ? SpectralDistance(left, replaced, 1) : UsualDistance)
            + (_features[before + 1] is { } successor ? SpectralDistance(successor, right, 0) : UsualDistance)) / 2;
        float pitch = end.Voiced + start.Voiced == 2 ? Math.Abs(end.Semitones - start.Semitones) : Math.Abs(end.Voiced - start.Voiced);
        float level = (Math.Max(left[UnitFeatures.Power + 1], right[UnitFeatures.Power]) - UnitFeatures.Centre) / UnitFeatures.CodesPerDecibel;
        return Math.Clamp(1 + (level / InaudibleDecibels), 0, 1) * ((spectrum * spectrum / (UsualDistance * UsualDistance)) + (pitch / 2) + (Math.Abs(end.Decibels - start.Decibels) / 10));
    }
}
