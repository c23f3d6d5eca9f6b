using System.Numerics.Tensors;
using UnitSelect.Engine.Units;

namespace UnitSelect.Indexer.Packing;

/// <summary>Orders the units of one group so that each run of <see cref="UnitGroup.LeafSize"/> sounds alike.</summary>
internal static class LeafSplitter
{
    private const int Rounds = 6;

    // These are added to a feature's deviation, in codes, so that one that hardly varies is not magnified. Voicing is
    // nearly constant in most groups.
    private const int DeviationPadding = 2;
    private const int VoicingDeviationPadding = 50;

    /// <summary>Halves the group again and again, across the line between the means of the halves.</summary>
    public static int[] Order(int[] units, byte[]?[] features)
    {
        if (units.Length == 0)
        {
            return [];
        }

        float ScaleOf(int feature) => Scale(feature, Array.ConvertAll(units, unit => (float)features[unit]![feature]));
        float[] scales = [.. Enumerable.Range(0, UnitFeatures.Count).Select(ScaleOf)];
        Point PointOf(int unit) => new(unit, [.. features[unit]!.Select((code, feature) => code * scales[feature])]);
        Point[] points = Array.ConvertAll(units, PointOf);

        bool hasBranches = units.Length > UnitGroup.MostLeavesWithoutBranches * UnitGroup.LeafSize;
        Split(points, keys: new float[points.Length], hasBranches);
        return Array.ConvertAll(points, point => point.Unit);
    }

    private static float Scale(int feature, float[] values)
    {
        // These are roughly the default weights.
        float weight = feature switch
        {
            < UnitFeatures.Power => 1,
            < UnitFeatures.Pitch => 0.8f,
            < UnitFeatures.Flaw => 1.5f,
            _ => 0.5f,
        };
        bool isVoicing = feature is UnitFeatures.Voicing or UnitFeatures.Voicing + 1;
        int padding = isVoicing ? VoicingDeviationPadding : DeviationPadding;
        return weight / (TensorPrimitives.StdDev<float>(values) + padding);
    }

    /// <summary><paramref name="keys"/> is scratch space, as long as <paramref name="points"/>.</summary>
    private static void Split(Span<Point> points, Span<float> keys, bool hasBranches)
    {
        if (points.Length <= UnitGroup.LeafSize)
        {
            return;
        }

        // The first half is a whole number of branches, or of leaves.
        int chunk = hasBranches && points.Length > UnitGroup.BranchSize ? UnitGroup.BranchSize : UnitGroup.LeafSize;
        int chunkCount = (points.Length + chunk - 1) / chunk;
        int half = chunkCount / 2 * chunk;

        float[] direction = new float[UnitFeatures.Count];
        for (int round = 0; round < Rounds; round++)
        {
            SubtractMeans(points, half, direction);
            for (int i = 0; i < points.Length; i++)
            {
                keys[i] = TensorPrimitives.Dot(points[i].Coordinates, direction);
            }

            keys.Sort(points);
        }

        Split(points[..half], keys[..half], hasBranches);
        Split(points[half..], keys[half..], hasBranches);
    }

    /// <summary>Gives the mean of the points from <paramref name="half"/> on, less the mean of those before.</summary>
    private static void SubtractMeans(ReadOnlySpan<Point> points, int half, float[] difference)
    {
        Array.Clear(difference);
        for (int i = 0; i < points.Length; i++)
        {
            float weight = i < half ? -1f / half : 1f / (points.Length - half);
            TensorPrimitives.MultiplyAdd(points[i].Coordinates, weight, difference, difference);
        }
    }

    private readonly record struct Point(int Unit, float[] Coordinates);
}
