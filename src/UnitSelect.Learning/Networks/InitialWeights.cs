namespace UnitSelect.Learning.Networks;

/// <summary>The random weights that training starts from.</summary>
internal static class InitialWeights
{
    /// <summary>Draws each weight uniformly from between −<paramref name="limit"/> and the limit.</summary>
    public static void Draw(Span<float> weights, float limit, Random random)
    {
        foreach (ref float weight in weights)
        {
            weight = limit * ((2 * random.NextSingle()) - 1);
        }
    }
}
