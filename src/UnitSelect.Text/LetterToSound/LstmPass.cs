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
    /// <summary>The number of vectors that hold one value for each cell.</summary>
    public const int CellVectors = Cells / Matrix.VectorWidth;

    // Where each part of a row of gates starts, in vectors.
    public const int InputGates = 0;
    public const int ForgetGates = CellVectors;
    public const int OutputGates = 2 * CellVectors;
    public const int NewValues = 3 * CellVectors;

    private float[] _gates = [];
    private float[] _cells = [];
    private float[] _outputs = [];
    private int _length;

    public int Direction => direction;

    /// <summary>A row for each step of the last run. Training reads these, and may overwrite them.</summary>
    public Span<float> GateRows => _gates;

    /// <summary>A row of zeros, and then a row for each step.</summary>
    public ReadOnlySpan<float> CellRows => _cells;

    /// <summary>A row of zeros, and then a row for each step.</summary>
    public ReadOnlySpan<float> OutputRows => _outputs;

    /// <summary>A rational approximation, within 0.025, which reaches ±1 at ±3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Tanh(Vector256<float> value)
    {
        Vector256<float> x = Vector256.ClampNative(value, Vector256.Create(-3f), Vector256.Create(3f));
        Vector256<float> square = x * x;
        return x * (Vector256.Create(27f) + square) / (Vector256.Create(27f) + (square * 9));
    }

    /// <summary>The place in the word of the letter that is read at a step.</summary>
    public int LetterAt(int step) => direction == Forward ? step : _length - 1 - step;

    /// <summary>The output at a letter, which is counted from the word's start in either direction.</summary>
    public ReadOnlySpan<float> Output(int at)
    {
        // The mapping from steps to letters is its own inverse.
        int step = LetterAt(at);
        return _outputs.AsSpan((step + 1) * Cells, Cells);
    }

    public void Run(ReadOnlySpan<float> weights, ReadOnlySpan<int> letters)
    {
        _length = letters.Length;
        MakeRoom();
        for (int step = 0; step < _length; step++)
        {
            Span<float> sums = _gates.AsSpan(step * Gates, Gates);
            weights[GateInput(letters[LetterAt(step)], direction)].CopyTo(sums);
            if (step > 0)
            {
                Matrix.AddRows(sums, weights[Recurrent(direction)], _outputs.AsSpan(step * Cells));
            }

            Span<Vector256<float>> gates = Matrix.Vectors(sums);
            Activate(gates);
            UpdateCells(step, gates);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Sigmoid(Vector256<float> value) =>
        (Tanh(value * 0.5f) + Vector256<float>.One) * 0.5f;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Activate(Span<Vector256<float>> gates)
    {
        for (int v = 0; v < gates.Length; v++)
        {
            gates[v] = v < NewValues ? Sigmoid(gates[v]) : Tanh(gates[v]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdateCells(int step, ReadOnlySpan<Vector256<float>> gates)
    {
        Span<Vector256<float>> cells = Matrix.Vectors(_cells.AsSpan());
        Span<Vector256<float>> outputs = Matrix.Vectors(_outputs.AsSpan());
        int before = step * CellVectors;
        int now = before + CellVectors;
        for (int v = 0; v < CellVectors; v++)
        {
            Vector256<float> remembered = gates[ForgetGates + v] * cells[before + v];
            Vector256<float> cell = remembered + (gates[InputGates + v] * gates[NewValues + v]);
            cells[now + v] = cell;
            outputs[now + v] = gates[OutputGates + v] * Tanh(cell);
        }
    }

    private void MakeRoom()
    {
        if (_gates.Length < _length * Gates)
        {
            int steps = 2 * _length;
            _gates = new float[steps * Gates];
            _cells = new float[(steps + 1) * Cells];
            _outputs = new float[(steps + 1) * Cells];
        }
    }
}
