using System.Numerics;
using System.Runtime.InteropServices;

namespace UnitSelect.Indexer.Training;

/// <summary>The Adam optimiser with decoupled weight decay. The length is a multiple of the vector width.</summary>
internal sealed class Adam(int length, float weightDecay)
{
    private const float Momentum = 0.9f;
    private const float SquareMomentum = 0.995f;

    // Keeps unused parameters and their moments away from denormal numbers, which are slow.
    private const float Tiny = 1e-12f;

    private readonly Vector<float>[] _means = new Vector<float>[length / Vector<float>.Count];
    private readonly Vector<float>[] _squares = new Vector<float>[length / Vector<float>.Count];
    private int _steps;

    /// <summary>Also clears the gradient.</summary>
    public void Step(Span<float> parameters, Span<float> gradient, float rate)
    {
        Span<Vector<float>> values = MemoryMarshal.Cast<float, Vector<float>>(parameters),
            slopes = MemoryMarshal.Cast<float, Vector<float>>(gradient);
        float corrected =
                rate * MathF.Sqrt(1 - MathF.Pow(SquareMomentum, ++_steps)) / (1 - MathF.Pow(Momentum, _steps)),
            kept = 1 - (rate * weightDecay);
        for (int v = 0; v < values.Length; v++)
        {
            Vector<float> slope = slopes[v] + new Vector<float>(Tiny);
            Vector<float> mean = _means[v] = (_means[v] * Momentum) + (slope * (1 - Momentum));
            Vector<float> square = _squares[v] =
                (_squares[v] * SquareMomentum) + (slope * slope * (1 - SquareMomentum));
            values[v] =
                (values[v] * kept) - (mean * corrected / (Vector.SquareRoot(square) + new Vector<float>(1e-3f)));
            slopes[v] = default;
        }
    }
}
