using System.Numerics.Tensors;
using UnitSelect.Engine.Units;

namespace UnitSelect.Indexer.Packing;

/// <summary>Orders the units of one group so that each run of <see cref="UnitGroup.LeafSize"/> sounds alike.</summary>
internal static class LeafSplitter
{
    private const int Rounds = 6;

    /// <summary>Halves the group again and again, across the line between the means of the halves.</summary>
    public static int[] Order(int[] units, byte[]?[] features)
    {
        float[] scales =
        [
            .. Enumerable
                .Range(0, UnitFeatures.Count)
                .Select(feature => Scale(feature, [.. units.Select(unit => (float)features[unit]![feature])])),
        ];
        (int Unit, float[] Point)[] points = Array.ConvertAll(units, unit =>
            (unit, features[unit]!.Select((code, feature) => code * scales[feature]).ToArray())
        );
        Split(
            points,
            new float[points.Length],
            units.Length > UnitGroup.MostLeavesWithoutBranches * UnitGroup.LeafSize
        );
        return Array.ConvertAll(points, point => point.Unit);
    }

    // Roughly as the default weights see a feature.
    private static float Scale(int feature, float[] values)
    {
        float weight = feature switch
        {
            < UnitFeatures.Power => 1,
            < UnitFeatures.Pitch => 0.8f,
            < UnitFeatures.Flaw => 1.5f,
            _ => 0.5f,
        };
        return values.Length == 0
            ? 0
            : weight
                / (
                    TensorPrimitives.StdDev<float>(values)
                    + (feature is UnitFeatures.Voicing or UnitFeatures.Voicing + 1 ? 50 : 2)
                );
    }

    private static void Split(Span<(int Unit, float[] Point)> points, Span<float> keys, bool hasBranches)
    {
        if (points.Length <= UnitGroup.LeafSize)
        {
            return;
        }

        int whole = hasBranches && points.Length > UnitGroup.BranchSize ? UnitGroup.BranchSize : UnitGroup.LeafSize;
        int half = (points.Length + whole - 1) / whole / 2 * whole;
        float[] direction = new float[UnitFeatures.Count];
        for (int round = 0; round < Rounds; round++)
        {
            Array.Clear(direction);
            for (int i = 0; i < points.Length; i++)
            {
                TensorPrimitives.MultiplyAdd(
                    points[i].Point,
                    i < half ? -1f / half : 1f / (points.Length - half),
                    direction,
                    direction
                );
            }

            for (int i = 0; i < points.Length; i++)
            {
                keys[i] = TensorPrimitives.Dot(points[i].Point, direction);
            }

            keys.Sort(points);
        }

        Split(points[..half], keys[..half], hasBranches);
        Split(points[half..], keys[half..], hasBranches);
    }
}
