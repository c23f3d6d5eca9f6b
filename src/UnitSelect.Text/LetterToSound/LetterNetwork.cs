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
    // A floor on a score beside the best one. It keeps gradients clear of subnormal numbers, which are slow.
    private const float LeastRelativeScore = -20;

    public LstmPass[] Passes { get; } = [new(Forward), new(Backward)];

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
        Matrix.AddRows(hidden, weights[Mixing(Forward)], forward);
        Matrix.AddRows(hidden, weights[Mixing(Backward)], backward);
    }

    /// <summary>
    /// Completes the hidden layer with the <paramref name="next"/> graphone, and fills in the probabilities of the
    /// letter's own, which start at <paramref name="first"/>.
    /// </summary>
    public void Predict(ReadOnlySpan<float> weights, Span<float> hidden, int next, int first, Span<float> probabilities)
    {
        Matrix.Add(hidden, weights[layout.Following(next)]);
        Rectify(hidden);
        for (int at = 0; at < probabilities.Length; at++)
        {
            probabilities[at] = Matrix.Dot(hidden, weights[layout.Output(first + at)]);
        }

        Softmax(probabilities);
    }

    private static void Rectify(Span<float> sums)
    {
        foreach (ref Vector256<float> units in Matrix.Vectors(sums))
        {
            units = Vector256.Max(units, default);
        }
    }

    /// <summary>Turns scores into probabilities, in place.</summary>
    private static void Softmax(Span<float> scores)
    {
        float best = float.MinValue;
        foreach (float score in scores)
        {
            best = Math.Max(best, score);
        }

        float total = 0;
        foreach (ref float score in scores)
        {
            score = MathF.Exp(Math.Max(score - best, LeastRelativeScore));
            total += score;
        }

        foreach (ref float score in scores)
        {
            score /= total;
        }
    }
}
