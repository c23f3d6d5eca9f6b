using System.Numerics;
using System.Runtime.InteropServices;

namespace UnitSelect.Learning.Networks;

/// <summary>The Adam optimiser with decoupled weight decay (AdamW). Not thread-safe.</summary>
/// <param name="length">The number of parameters, which is a multiple of the vector width.</param>
/// <param name="weightDecay">The share of each parameter that is taken off, per unit of learning rate.</param>
internal sealed class Adam(int length, float weightDecay)
{
    // β₁ and β₂: how much of the running means of the gradient and of its square is kept at each step.
    private const float Momentum = 0.9f;
    private const float SquareMomentum = 0.995f;

    // Added to the divisor, so that a parameter with hardly any gradient hardly moves.
    private const float Epsilon = 1e-3f;

    // Added to every slope. It keeps unused parameters and their moments away from subnormal numbers, which are slow.
    private const float Tiny = 1e-12f;

    private readonly Vector<float>[] _means = new Vector<float>[length / Vector<float>.Count];
    private readonly Vector<float>[] _squares = new Vector<float>[length / Vector<float>.Count];
    private int _steps;

    /// <summary>Moves the parameters against the gradient, and clears the gradient.</summary>
    public void Step(Span<float> parameters, Span<float> gradient, float rate)
    {
        _steps++;

        // The running means start at zero, and this corrects for the bias that follows.
        float correctedRate =
            rate * MathF.Sqrt(1 - MathF.Pow(SquareMomentum, _steps)) / (1 - MathF.Pow(Momentum, _steps));
        float kept = 1 - (rate * weightDecay);
        Span<Vector<float>> values = MemoryMarshal.Cast<float, Vector<float>>(parameters);
        Span<Vector<float>> slopes = MemoryMarshal.Cast<float, Vector<float>>(gradient);
        for (int v = 0; v < values.Length; v++)
        {
            Vector<float> slope = slopes[v] + new Vector<float>(Tiny);
            Vector<float> mean = (_means[v] * Momentum) + (slope * (1 - Momentum));
            Vector<float> square = (_squares[v] * SquareMomentum) + (slope * slope * (1 - SquareMomentum));
            Vector<float> move = mean * correctedRate / (Vector.SquareRoot(square) + new Vector<float>(Epsilon));
            values[v] = (values[v] * kept) - move;
            _means[v] = mean;
            _squares[v] = square;
            slopes[v] = default;
        }
    }
}
