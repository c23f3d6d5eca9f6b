using System.Runtime.Intrinsics;
using static UnitSelect.Text.LetterToSound.NetworkLayout;

namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// Gives the probability of each graphone of a letter in view of the whole word, which an n-gram cannot see. An
/// <see cref="LstmPass"/> in each direction and the next letter's graphone feed a layer of rectified units, and that a
/// softmax over the letter's graphones. Holds scratch memory, and no weights: not thread-safe.
/// </summary>
internal sealed class LetterNetwork(NetworkLayout layout)
{
    public LstmPass[] Passes { get; } = [new(0), new(1)];

    /// <summary>Takes in a word, whose letters are numbered as in the layout.</summary>
    public void Read(ReadOnlySpan<float> weights, ReadOnlySpan<int> letters)
    {
        foreach (LstmPass pass in Passes)
        {
            pass.Run(weights, letters);
        }
    }

    /// <summary>Starts the hidden layer's sums for a letter from the outputs of the two passes there.</summary>
    public static void Mix(
        ReadOnlySpan<float> weights,
        int letter,
        ReadOnlySpan<float> forward,
        ReadOnlySpan<float> backward,
        Span<float> hidden
    )
    {
        weights[HiddenInput(letter)].CopyTo(hidden);
        Matrix.AddRows(hidden, weights[Mixing(0)], forward);
        Matrix.AddRows(hidden, weights[Mixing(1)], backward);
    }

    /// <summary>
    /// Completes the hidden layer with the <paramref name="next"/> graphone, and fills in the probabilities of the
    /// letter's own, which start at <paramref name="first"/>.
    /// </summary>
    public void Predict(ReadOnlySpan<float> weights, Span<float> hidden, int next, int first, Span<float> probabilities)
    {
        Matrix.Add(hidden, weights[layout.Following(next)]);
        foreach (ref Vector256<float> units in Matrix.Vectors(hidden))
        {
            units = Vector256.Max(units, default);
        }

        (float best, float total) = (float.MinValue, 0);
        for (int at = 0; at < probabilities.Length; at++)
        {
            probabilities[at] = Matrix.Dot(hidden, weights[layout.Output(first + at)]);
            best = Math.Max(best, probabilities[at]);
        }

        // The floor keeps gradients clear of subnormal numbers, which are slow.
        foreach (ref float probability in probabilities)
        {
            total += probability = MathF.Exp(Math.Max(probability - best, -20));
        }

        foreach (ref float probability in probabilities)
        {
            probability /= total;
        }
    }
}
