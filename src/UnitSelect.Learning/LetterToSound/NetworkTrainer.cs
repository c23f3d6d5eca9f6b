using System.Runtime.Intrinsics;
using UnitSelect.Text.LetterToSound;
using static UnitSelect.Text.LetterToSound.NetworkLayout;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>
/// Fits the weights of a <see cref="LetterNetwork"/> to aligned words: cross-entropy, dropout, and Adam at a falling
/// rate. Deterministic.
/// </summary>
internal sealed class NetworkTrainer
{
    private const int MaxEpochs = 15;

    /// <summary>The most letters that are shown, over all epochs. It bounds the time that a large list takes.</summary>
    private const int MaxLetters = 1_600_000;

    private const int BatchWords = 16;
    private const float Rate = 0.015f;
    private const float Dropout = 0.4f;
    private const float WeightDecay = 0.12f;

    private readonly Random _random = new(1);
    private readonly NetworkLayout _layout;
    private readonly LetterNetwork _network;
    private readonly int[] _letterOf,
        _firstGraphones;
    private readonly float[] _weights,
        _gradient,
        _mean,
        _variance,
        _transposed,
        _masks,
        _probabilities;

    // The rows of a family also take a step together, which is worked out in a row after the network's own.
    private readonly Range[][] _families;

    // A row for each letter of the word in hand; the first three for each direction.
    private readonly float[][] _kept,
        _errors;
    private readonly int[][] _maskStarts;
    private readonly float[] _hiddenErrors;

    private NetworkTrainer(int[] letterOf, TiedEmbeddings ties, int longest)
    {
        _letterOf = letterOf;
        _layout = new NetworkLayout(letterOf[^1] + 1, letterOf.Length);
        _network = new LetterNetwork(_layout);
        _firstGraphones =
        [
            .. Enumerable.Range(0, _layout.Letters).Select(letter => Array.IndexOf(letterOf, letter)),
            letterOf.Length,
        ];
        _families =
        [
            .. ties.Graphones.Select(family => Array.ConvertAll(family, _layout.Output)),
            .. ties.Graphones.Select(family => Array.ConvertAll(family, _layout.Following)),
            .. ties.Letters.Select(family => Array.ConvertAll(family, Input)),
        ];
        int size = _layout.Size + _families.Sum(family => family[0].End.Value - family[0].Start.Value);
        (_weights, _gradient, _mean, _variance) = (new float[size], new float[size], new float[size], new float[size]);
        (_transposed, _probabilities, _hiddenErrors) = (
            new float[_layout.Inputs.Start.Value],
            new float[letterOf.Length],
            new float[longest * Hidden]
        );
        (_kept, _errors) = (
            [new float[longest * Cells], new float[longest * Cells]],
            [new float[longest * Cells], new float[longest * Cells]]
        );
        _maskStarts = [new int[longest], new int[longest]];

        // Any stretch of this is a dropout mask.
        _masks = [.. Enumerable.Range(0, 4096).Select(_ => _random.NextSingle() < Dropout ? 0 : 1 / (1 - Dropout))];
        Randomize(.._layout.Size, 0.1f);
        Randomize(_layout.Inputs, 0.5f);
    }

    /// <summary>
    /// A word is its graphones, and <paramref name="letterOf"/> numbers the letter of each graphone, rising from 0.
    /// Returns weights in the <see cref="NetworkLayout"/> of that many letters and graphones.
    /// </summary>
    public static float[] Train(int[][] words, int[] letterOf, TiedEmbeddings ties)
    {
        var trainer = new NetworkTrainer(letterOf, ties, words.Max(word => word.Length));
        int[][] order = [.. words];
        int total = (int)
            Math.Min((long)MaxEpochs * words.Length, (long)(MaxLetters / words.Average(word => word.Length)));
        for (int shown = 0; shown < total; shown++)
        {
            if (shown % order.Length == 0)
            {
                trainer._random.Shuffle(order);
            }

            if (shown % BatchWords == 0)
            {
                trainer.Update(Rate * Math.Min(20f * shown / total, 1 - ((float)shown / total)));
            }

            trainer.AddGradient(order[shown % order.Length]);
        }

        return trainer._weights[..trainer._layout.Size];
    }

    private void Randomize(Range part, float limit)
    {
        foreach (ref float weight in _weights.AsSpan(part))
        {
            weight = limit * ((2 * _random.NextSingle()) - 1);
        }
    }

    private void AddGradient(int[] word)
    {
        int[] letters = Array.ConvertAll(word, graphone => _letterOf[graphone]);
        _network.Read(_weights, letters);
        for (int at = 0; at < word.Length; at++)
        {
            AddOutputGradient(at, word[at], at + 1 < word.Length ? word[at + 1] : 0);
        }

        for (int direction = 0; direction < 2; direction++)
        {
            for (int at = 0; at < word.Length; at++)
            {
                Span<float> error = _errors[direction].AsSpan(at * Cells, Cells);
                error.Clear();
                Matrix.AddRows(error, _transposed.AsSpan(Mixing(direction)), _hiddenErrors.AsSpan(at * Hidden));
                Matrix.Multiply(error, _masks.AsSpan(_maskStarts[direction][at]));
            }

            for (int cell = 0; cell < Cells; cell++)
            {
                Matrix.AddRows(
                    _gradient.AsSpan(Mixing(direction)).Slice(cell * Hidden, Hidden),
                    _hiddenErrors.AsSpan(0, word.Length * Hidden),
                    _kept[direction].AsSpan(cell),
                    Cells
                );
            }

            _network
                .Passes[direction]
                .AddGradient(_gradient, _transposed.AsSpan(Recurrent(direction)), letters, _errors[direction]);
        }
    }

    /// <summary>Runs the upper layers at one letter, and takes their error back to the hidden layer's input.</summary>
    private void AddOutputGradient(int at, int graphone, int next)
    {
        int letter = _letterOf[graphone],
            first = _firstGraphones[letter];
        Span<float> hidden = stackalloc float[Hidden],
            error = _hiddenErrors.AsSpan(at * Hidden, Hidden),
            slopes = _probabilities.AsSpan(first.._firstGraphones[letter + 1]);
        LetterNetwork.Mix(_weights, letter, AfterDropout(0, at), AfterDropout(1, at), hidden);
        _network.Predict(_weights, hidden, next, first, slopes);
        slopes[graphone - first] -= 1;
        error.Clear();
        for (int other = 0; other < slopes.Length; other++)
        {
            Matrix.Add(error, _weights.AsSpan(_layout.Output(first + other)), slopes[other]);
            Matrix.Add(_gradient.AsSpan(_layout.Output(first + other)), hidden, slopes[other]);
        }

        Span<Vector256<float>> errors = Matrix.Vectors(error),
            units = Matrix.Vectors(hidden);
        for (int lane = 0; lane < errors.Length; lane++)
        {
            errors[lane] &= Vector256.GreaterThan(units[lane], default);
        }

        Matrix.Add(_gradient.AsSpan(HiddenInput(letter)), error);
        Matrix.Add(_gradient.AsSpan(_layout.Following(next)), error);
    }

    private Span<float> AfterDropout(int direction, int at)
    {
        Span<float> kept = _kept[direction].AsSpan(at * Cells, Cells);
        _network.Passes[direction].Output(at).CopyTo(kept);
        _maskStarts[direction][at] = _random.Next(_masks.Length - Cells);
        Matrix.Multiply(kept, _masks.AsSpan(_maskStarts[direction][at]));
        return kept;
    }

    private void Update(float rate)
    {
        ForEachMember((member, shared) => Matrix.Add(_gradient.AsSpan(shared), _gradient.AsSpan(member)));
        Step(rate);
        ForEachMember((member, shared) => Matrix.Add(_weights.AsSpan(member), _weights.AsSpan(shared)));
        _weights.AsSpan(_layout.Size).Clear();
        for (int direction = 0; direction < 2; direction++)
        {
            Matrix.Transpose(_weights.AsSpan(Recurrent(direction)), Gates, _transposed.AsSpan(Recurrent(direction)));
            Matrix.Transpose(_weights.AsSpan(Mixing(direction)), Hidden, _transposed.AsSpan(Mixing(direction)));
        }
    }

    private void ForEachMember(Action<Range, Range> visit)
    {
        int end = _layout.Size;
        foreach (Range[] family in _families)
        {
            Range shared = end..(end += family[0].End.Value - family[0].Start.Value);
            Array.ForEach(family, member => visit(member, shared));
        }
    }

    /// <summary>
    /// One step of Adam, which uses up the gradient. The rising rate at the start stands in for its bias correction.
    /// </summary>
    private void Step(float rate)
    {
        Span<Vector256<float>> weights = Matrix.Vectors(_weights.AsSpan()),
            gradient = Matrix.Vectors(_gradient.AsSpan());
        Span<Vector256<float>> mean = Matrix.Vectors(_mean.AsSpan()),
            variance = Matrix.Vectors(_variance.AsSpan());

        // Keeps the averages of an unused weight from sinking into subnormal numbers.
        var least = Vector256.Create(1e-12f);
        for (int at = 0; at < weights.Length; at++)
        {
            Vector256<float> slope = gradient[at] + least;
            mean[at] += (slope - mean[at]) * 0.1f;
            variance[at] += ((slope * slope) - variance[at]) * 0.005f;
            weights[at] -=
                ((mean[at] / (Vector256.Sqrt(variance[at]) + Vector256.Create(1e-4f))) + (weights[at] * WeightDecay))
                * rate;
            gradient[at] = default;
        }
    }
}
