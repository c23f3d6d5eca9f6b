using System.Numerics.Tensors;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Training;

namespace UnitSelect.Tuning.Rehearsals;

/// <summary>Every unit's <see cref="UnitFeatures"/> as floats, converted once for all trials. Immutable.</summary>
internal sealed class FeatureTable(UnitSounds sounds)
{
    private readonly float[]?[] _features = Array.ConvertAll(sounds.Features, ToFloats);

    /// <summary>Null for a unit that cannot be chosen.</summary>
    public float[]? this[int unit] => _features[unit];

    /// <summary>In dB, between one part of each unit. Part 0 is a unit's start, and part 1 its end.</summary>
    public static float SpectralDistance(float[] first, int firstPart, float[] second, int secondPart)
    {
        const int Order = UnitFeatures.CepstrumOrder;
        float codes = TensorPrimitives.Distance(
            first.AsSpan(firstPart * Order, Order),
            second.AsSpan(secondPart * Order, Order)
        );
        return codes / UnitFeatures.CodesPerCepstralDecibel;
    }

    private static float[]? ToFloats(byte[]? codes) =>
        codes is null ? null : Array.ConvertAll(codes, code => (float)code);
}
