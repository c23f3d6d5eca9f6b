using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;

namespace UnitSelect.Tuning.Rehearsals;

/// <summary>
/// How much of a join is heard: its steps in level, pitch and spectrum, each weighted by what is left of it after
/// smoothing. Immutable.
/// </summary>
internal sealed class JoinRoughness
{
    // Smoothing over this long does about two thirds of the good that any can.
    private const double HelpfulMilliseconds = 6;

    // Spreading a pitch step over this long changes so many periods that it doubles the harm.
    private const double HarmfulMilliseconds = 60;

    // The roughness of each kind of step, per unit of its size: what no smoothing removes, and what smoothing can.
    private const double UnvoicedMismatch = 0.2;
    private const double LastingMismatch = 0.62;
    private const double SmoothableMismatch = 0.3;
    private const double LastingSemitone = 0.15;
    private const double SmoothableSemitone = 0.28;
    private const double LastingDecibel = 0.005;
    private const double SmoothableDecibel = 0.035;

    // For a voice that has no junction codes.
    private const float CepstralDecibelsPerMismatch = 12;

    private readonly Inventory _inventory;
    private readonly FeatureTable _features;
    private readonly double _perVoicedMismatch;
    private readonly double _perSemitone;
    private readonly double _perDecibel;

    /// <summary>Of <paramref name="weights"/>, only the smoothing counts.</summary>
    public JoinRoughness(Inventory inventory, FeatureTable features, Weights weights)
    {
        double ShareLeft(Setting smoothing) => Math.Exp(-weights[smoothing] / HelpfulMilliseconds);

        _inventory = inventory;
        _features = features;
        double overreach = Math.Pow(weights[Setting.SmoothF0] / HarmfulMilliseconds, 2);
        _perVoicedMismatch = LastingMismatch + (SmoothableMismatch * ShareLeft(Setting.SmoothWaveform));
        _perSemitone = (LastingSemitone * (1 + overreach)) + (SmoothableSemitone * ShareLeft(Setting.SmoothF0));
        _perDecibel = LastingDecibel + (SmoothableDecibel * ShareLeft(Setting.SmoothLevel));
    }

    public double Between(int before, int after)
    {
        Edge end = _inventory.Units[before + 1].Start;
        Edge start = _inventory.Units[after].Start;
        double level = _perDecibel * Math.Abs(end.Decibels - start.Decibels);
        bool isVoicedOnBothSides = end.Voiced + start.Voiced >= 2;
        if (!isVoicedOnBothSides)
        {
            return level + (UnvoicedMismatch * Mismatch(before, after));
        }

        double pitch = _perSemitone * Math.Abs(end.Semitones - start.Semitones);
        return level + pitch + (_perVoicedMismatch * Mismatch(before, after));
    }

    /// <summary>The step in spectrum. It is about 1 for two cuts in the same phone that are taken at random.</summary>
    private float Mismatch(int before, int after)
    {
        if (_inventory.Junctions.IsEmpty)
        {
            float decibels = FeatureTable.SpectralDistance(_features[before]!, 1, _features[after]!, 0);
            return decibels / CepstralDecibelsPerMismatch;
        }

        Junction end = _inventory.Junctions[before + 1];
        Junction start = _inventory.Junctions[after];
        int squares = 0;
        for (int direction = 0; direction < Junction.Directions; direction++)
        {
            int step = end[direction] - start[direction];
            squares += step * step;
        }

        return MathF.Sqrt(squares) / Junction.CodesPerMismatch;
    }
}
