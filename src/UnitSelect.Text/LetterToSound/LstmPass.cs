using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static UnitSelect.Text.LetterToSound.NetworkLayout;

namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// Long short-term memory run over a word in one direction: c = f c' + i g and h = o tanh c, where the gates i, f, o
/// and the value g follow from the letter and the previous h. Holds scratch memory: not thread-safe.
/// </summary>
internal sealed class LstmPass(int direction)
{
    private const int Lanes = Cells / 8;

    // A row for each step. Cells and outputs have a row of zeros before the first.
    private float[] _gates = [],
        _cells = [],
        _outputs = [];
    private int _length;

    /// <summary>At a letter, counted from the word's start in either direction.</summary>
    public ReadOnlySpan<float> Output(int at) => _outputs.AsSpan((Turn(at) + 1) * Cells, Cells);

    public void Run(ReadOnlySpan<float> weights, ReadOnlySpan<int> letters)
    {
        _length = letters.Length;
        if (_gates.Length < _length * Gates)
        {
            (_gates, _cells, _outputs) = (
                new float[2 * _length * Gates],
                new float[((2 * _length) + 1) * Cells],
                new float[((2 * _length) + 1) * Cells]
            );
        }

        Span<Vector256<float>> cells = Matrix.Vectors(_cells.AsSpan()),
            outputs = Matrix.Vectors(_outputs.AsSpan());
        for (int step = 0; step < _length; step++)
        {
            Span<float> sums = _gates.AsSpan(step * Gates, Gates);
            weights[GateInput(letters[Turn(step)], direction)].CopyTo(sums);
            Matrix.AddRows(sums, step == 0 ? [] : weights[Recurrent(direction)], _outputs.AsSpan(step * Cells));
            Span<Vector256<float>> gates = Matrix.Vectors(sums);
            for (int lane = 0; lane < gates.Length; lane++)
            {
                gates[lane] =
                    lane < 3 * Lanes ? (Tanh(gates[lane] * 0.5f) + Vector256<float>.One) * 0.5f : Tanh(gates[lane]);
            }

            for (int lane = 0, at = (step + 1) * Lanes; lane < Lanes; lane++, at++)
            {
                cells[at] = (gates[Lanes + lane] * cells[at - Lanes]) + (gates[lane] * gates[(3 * Lanes) + lane]);
                outputs[at] = gates[(2 * Lanes) + lane] * Tanh(cells[at]);
            }
        }
    }

    /// <summary>
    /// Adds the last run's gradient, by back-propagation through time. <paramref name="errors"/> holds the loss's slope
    /// at each letter's output, and <paramref name="transposed"/> the recurrent weights. Overwrites the errors and the
    /// gates.
    /// </summary>
    public void AddGradient(
        Span<float> gradient,
        ReadOnlySpan<float> transposed,
        ReadOnlySpan<int> letters,
        Span<float> errors
    )
    {
        Span<Vector256<float>> cells = Matrix.Vectors(_cells.AsSpan()),
            carried = stackalloc Vector256<float>[Lanes];
        Vector256<float> one = Vector256<float>.One;
        for (int step = _length - 1; step >= 0; step--)
        {
            Span<float> slopes = _gates.AsSpan(step * Gates, Gates);
            Span<Vector256<float>> gates = Matrix.Vectors(slopes),
                error = Matrix.Vectors(errors.Slice(Turn(step) * Cells, Cells));
            for (int lane = 0, at = (step + 1) * Lanes; lane < Lanes; lane++, at++)
            {
                Vector256<float> input = gates[lane],
                    forget = gates[Lanes + lane],
                    output = gates[(2 * Lanes) + lane],
                    value = gates[(3 * Lanes) + lane];
                Vector256<float> squashed = Tanh(cells[at]),
                    cell = carried[lane] + (error[lane] * output * (one - (squashed * squashed)));
                gates[lane] = cell * value * input * (one - input);
                gates[Lanes + lane] = cell * cells[at - Lanes] * forget * (one - forget);
                gates[(2 * Lanes) + lane] = error[lane] * squashed * output * (one - output);
                gates[(3 * Lanes) + lane] = cell * input * (one - (value * value));
                carried[lane] = cell * forget;
            }

            Matrix.Add(gradient[GateInput(letters[Turn(step)], direction)], slopes);
            if (step > 0)
            {
                Matrix.AddRows(errors.Slice(Turn(step - 1) * Cells, Cells), transposed, slopes);
            }
        }

        for (int cell = 0; cell < Cells; cell++)
        {
            Matrix.AddRows(
                gradient[Recurrent(direction)].Slice(cell * Gates, Gates),
                _gates.AsSpan(Gates..(_length * Gates)),
                _outputs.AsSpan(Cells + cell),
                Cells
            );
        }
    }

    /// <summary>A rational approximation, within 0.025, which reaches ±1 at ±3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Tanh(Vector256<float> value)
    {
        Vector256<float> x = Vector256.ClampNative(value, Vector256.Create(-3f), Vector256.Create(3f)),
            square = x * x;
        return x * (Vector256.Create(27f) + square) / (Vector256.Create(27f) + (square * 9));
    }

    /// <summary>From a step to its letter, or back.</summary>
    private int Turn(int index) => direction == 0 ? index : _length - 1 - index;
}
