using System.Runtime.Intrinsics;
using UnitSelect.Text.LetterToSound;
using static UnitSelect.Text.LetterToSound.LstmPass;
using static UnitSelect.Text.LetterToSound.NetworkLayout;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>The backward pass of an <see cref="LstmPass"/>: back-propagation through time.</summary>
internal static class LstmGradient
{
    /// <summary>Adds the gradient of the pass's last run. Overwrites the errors and the pass's gates.</summary>
    /// <param name="errors">The slope of the loss at each letter's output.</param>
    /// <param name="transposed">The pass's recurrent weights, transposed.</param>
    /// <param name="gradient">In the <see cref="NetworkLayout"/>.</param>
    public static void Add(
        LstmPass pass,
        ReadOnlySpan<int> letters,
        Span<float> errors,
        ReadOnlySpan<float> transposed,
        Span<float> gradient
    )
    {
        Span<Vector256<float>> carried = stackalloc Vector256<float>[CellVectors];
        carried.Clear();
        for (int step = letters.Length - 1; step >= 0; step--)
        {
            int at = pass.LetterAt(step);
            ReplaceGatesWithSlopes(pass, step, errors.Slice(at * Cells, Cells), carried);
            Span<float> slopes = pass.GateRows.Slice(step * Gates, Gates);
            Matrix.Add(gradient[GateInput(letters[at], pass.Direction)], slopes);
            if (step > 0)
            {
                Matrix.AddRows(errors.Slice(pass.LetterAt(step - 1) * Cells, Cells), transposed, slopes);
            }
        }

        // The recurrent weights lead from each step's output to the gates of the step after it.
        ReadOnlySpan<float> laterSlopes = pass.GateRows[Gates..(letters.Length * Gates)];
        for (int cell = 0; cell < Cells; cell++)
        {
            Span<float> row = gradient[Recurrent(pass.Direction)].Slice(cell * Gates, Gates);
            Matrix.AddRows(row, laterSlopes, pass.OutputRows[(Cells + cell)..], stride: Cells);
        }
    }

    /// <param name="outputErrors">The slope of the loss at this step's output.</param>
    /// <param name="carried">The slope at the cells, which each step hands to the one before it.</param>
    private static void ReplaceGatesWithSlopes(
        LstmPass pass,
        int step,
        Span<float> outputErrors,
        Span<Vector256<float>> carried
    )
    {
        Span<Vector256<float>> gates = Matrix.Vectors(pass.GateRows.Slice(step * Gates, Gates));
        ReadOnlySpan<Vector256<float>> cellsBefore = Matrix.Vectors(pass.CellRows.Slice(step * Cells, Cells));
        ReadOnlySpan<Vector256<float>> cells = Matrix.Vectors(pass.CellRows.Slice((step + 1) * Cells, Cells));
        Span<Vector256<float>> errors = Matrix.Vectors(outputErrors);
        Vector256<float> one = Vector256<float>.One;
        for (int v = 0; v < CellVectors; v++)
        {
            Vector256<float> input = gates[InputGates + v];
            Vector256<float> forget = gates[ForgetGates + v];
            Vector256<float> output = gates[OutputGates + v];
            Vector256<float> value = gates[NewValues + v];
            Vector256<float> squashed = Tanh(cells[v]);
            Vector256<float> cellError = carried[v] + (errors[v] * output * (one - (squashed * squashed)));
            gates[InputGates + v] = cellError * value * input * (one - input);
            gates[ForgetGates + v] = cellError * cellsBefore[v] * forget * (one - forget);
            gates[OutputGates + v] = errors[v] * squashed * output * (one - output);
            gates[NewValues + v] = cellError * input * (one - (value * value));
            carried[v] = cellError * forget;
        }
    }
}
