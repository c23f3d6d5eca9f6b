namespace UnitSelect.Text.Homographs;

/// <summary>The hashes that name a model's weights. Stored models depend on them, so they never change.</summary>
internal static class FeatureHash
{
    private const uint FnvOffsetBasis = 2166136261;
    private const uint FnvPrime = 16777619;
    private const uint GoldenRatio = 0x9E3779B1;

    /// <summary>FNV-1a over UTF-16 code units.</summary>
    public static uint Of(ReadOnlySpan<char> text)
    {
        uint hash = FnvOffsetBasis;
        foreach (char next in text)
        {
            hash = (hash ^ next) * FnvPrime;
        }

        return hash;
    }

    /// <summary>The order of the parts matters.</summary>
    public static uint Join(params ReadOnlySpan<uint> parts)
    {
        uint hash = FnvOffsetBasis;
        foreach (uint part in parts)
        {
            hash = (hash ^ part) * GoldenRatio;
            hash ^= hash >> 15;
        }

        return hash;
    }

    /// <summary>The number by which packs and models know a sense, such as "verb".</summary>
    public static ushort OfSense(string name) => (ushort)Join(Of(name));
}
