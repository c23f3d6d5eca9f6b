using System.Runtime.Intrinsics;
using UnitSelect.Learning.Networks;
using UnitSelect.Text.LetterToSound;
using static UnitSelect.Text.LetterToSound.NetworkLayout;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>
/// A <see cref="LetterNetwork"/> that is being trained, with dropout, to minimise cross-entropy. An example is a word,
/// as the numbers of its graphones. Not thread-safe.
/// </summary>
internal sealed class TrainableLetterNetwork : ITrainable<int[]>
{
    private const int Epochs = 15;

    // The most letters that are shown over all epochs. It bounds the time that a large list takes.
    private const int MostLettersShown = 1_600_000;

    private const int BatchWords = 16;
    private const float PeakRate = 0.015f;
    private const float WeightDecay = 0.12f;
    private const float DropoutShare = 0.4f;
    private const float InitialLimit = 0.1f;
    private const float InitialLetterLimit = 0.5f;

    private readonly NetworkLayout _layout;
    private readonly LetterNetwork _network;
    private readonly SharedRows _sharedRows;
    private readonly Dropout _dropout;
    private readonly int[] _letterOf;

    // The graphones of a letter run up to the next letter's first.
    private readonly int[] _firstGraphones;

    // The recurrent and mixing matrices, transposed for the backward pass, in the places that the layout gives them.
    private readonly float[] _transposed;

    // Scratch memory for the word in hand. The hidden errors have a row for each letter.
    private readonly PassScratch[] _passes;
    private readonly float[] _hiddenErrors;
    private readonly float[] _probabilities;

    private TrainableLetterNetwork(int[] letterOf, TiedEmbeddings ties, int longestWord, Random random)
    {
        _letterOf = letterOf;
        _layout = new NetworkLayout(Letters: letterOf[^1] + 1, Graphones: letterOf.Length);
        _network = new LetterNetwork(_layout);
        _sharedRows = new SharedRows(_layout, ties);
        _dropout = new Dropout(DropoutShare, random);
        _firstGraphones =
        [
            .. Enumerable.Range(0, _layout.Letters).Select(letter => Array.IndexOf(letterOf, letter)),
            letterOf.Length,
        ];
        _transposed = new float[_layout.Inputs.Start.Value];
        _passes = [new PassScratch(longestWord), new PassScratch(longestWord)];
        _hiddenErrors = new float[longestWord * Hidden];
        _probabilities = new float[_layout.Graphones];

        Parameters = new float[_sharedRows.End];
        Gradient = new float[_sharedRows.End];
        InitialWeights.Draw(Parameters.AsSpan(.._layout.Size), InitialLimit, random);
        InitialWeights.Draw(Parameters.AsSpan(_layout.Inputs), InitialLetterLimit, random);
        ParametersChanged();
    }

    /// <summary>The network's weights, followed by the <see cref="SharedRows"/>.</summary>
    public float[] Parameters { get; }

    public float[] Gradient { get; }

    /// <summary>
    /// Returns weights in the <see cref="NetworkLayout"/> of these letters and graphones. Deterministic.
    /// </summary>
    /// <param name="words">The graphones of each word, from its start.</param>
    /// <param name="letterOf">The number of each graphone's letter, rising from 0.</param>
    public static float[] Train(int[][] words, int[] letterOf, TiedEmbeddings ties)
    {
        var random = new Random(1);
        var network = new TrainableLetterNetwork(letterOf, ties, words.Max(word => word.Length), random);
        int mostWordsShown = (int)(MostLettersShown / words.Average(word => word.Length));
        var schedule = new TrainingSchedule(Epochs, mostWordsShown, BatchWords, PeakRate, WeightDecay);
        TrainingLoop.Run(network, words, schedule, random);
        return network.Parameters[..network._layout.Size];
    }

    public void AddGradient(int[] example)
    {
        int[] letters = Array.ConvertAll(example, graphone => _letterOf[graphone]);
        _network.Read(Parameters, letters);
        for (int at = 0; at < example.Length; at++)
        {
            int next = at + 1 < example.Length ? example[at + 1] : GraphoneModel.Boundary;
            AddOutputGradient(at, example[at], next);
        }

        for (int direction = 0; direction < Directions; direction++)
        {
            AddMixingGradient(direction, letters.Length);
            LstmGradient.Add(
                _network.Passes[direction],
                letters,
                _passes[direction].Errors,
                _transposed.AsSpan(Recurrent(direction)),
                Gradient
            );
        }
    }

    public void EndBatch() => _sharedRows.CollectGradient(Gradient);

    public void ParametersChanged()
    {
        _sharedRows.HandOutSteps(Parameters);
        for (int direction = 0; direction < Directions; direction++)
        {
            Transpose(Recurrent(direction), Gates);
            Transpose(Mixing(direction), Hidden);
        }
    }

    /// <summary>The slope of a rectifier is zero wherever its output is.</summary>
    private static void KeepWhereActive(Span<float> errors, Span<float> outputs)
    {
        Span<Vector256<float>> errorVectors = Matrix.Vectors(errors);
        Span<Vector256<float>> outputVectors = Matrix.Vectors(outputs);
        for (int v = 0; v < errorVectors.Length; v++)
        {
            errorVectors[v] &= Vector256.GreaterThan(outputVectors[v], default);
        }
    }

    /// <summary>Runs the upper layers at one letter, and takes their error back to the hidden layer's input.</summary>
    private void AddOutputGradient(int at, int graphone, int next)
    {
        int letter = _letterOf[graphone];
        int first = _firstGraphones[letter];
        Span<float> hidden = stackalloc float[Hidden];
        Span<float> slopes = _probabilities.AsSpan(first.._firstGraphones[letter + 1]);
        LetterNetwork.Mix(Parameters, letter, AfterDropout(Forward, at), AfterDropout(Backward, at), hidden);
        _network.Predict(Parameters, hidden, next, first, slopes);

        // The slope of cross-entropy at each score is its probability, less 1 for the right graphone.
        slopes[graphone - first] -= 1;
        Span<float> error = _hiddenErrors.AsSpan(at * Hidden, Hidden);
        error.Clear();
        for (int rival = 0; rival < slopes.Length; rival++)
        {
            Range row = _layout.Output(first + rival);
            Matrix.Add(error, Parameters.AsSpan(row), slopes[rival]);
            Matrix.Add(Gradient.AsSpan(row), hidden, slopes[rival]);
        }

        KeepWhereActive(error, hidden);
        Matrix.Add(Gradient.AsSpan(HiddenInput(letter)), error);
        Matrix.Add(Gradient.AsSpan(_layout.Following(next)), error);
    }

    private Span<float> AfterDropout(int direction, int at)
    {
        PassScratch pass = _passes[direction];
        Span<float> kept = pass.Kept.AsSpan(at * Cells, Cells);
        _network.Passes[direction].Output(at).CopyTo(kept);
        pass.Masks[at] = _dropout.NextMask(Cells);
        _dropout.Apply(pass.Masks[at], kept);
        return kept;
    }

    /// <summary>Takes the hidden layer's errors back to the outputs of one pass, over the whole word.</summary>
    private void AddMixingGradient(int direction, int length)
    {
        PassScratch pass = _passes[direction];
        for (int at = 0; at < length; at++)
        {
            Span<float> error = pass.Errors.AsSpan(at * Cells, Cells);
            error.Clear();
            Matrix.AddRows(error, _transposed.AsSpan(Mixing(direction)), _hiddenErrors.AsSpan(at * Hidden));
            _dropout.Apply(pass.Masks[at], error);
        }

        for (int cell = 0; cell < Cells; cell++)
        {
            Span<float> row = Gradient.AsSpan(Mixing(direction)).Slice(cell * Hidden, Hidden);
            Matrix.AddRows(row, _hiddenErrors.AsSpan(0, length * Hidden), pass.Kept.AsSpan(cell), stride: Cells);
        }
    }

    private void Transpose(Range place, int width)
    {
        ReadOnlySpan<float> matrix = Parameters.AsSpan(place);
        int height = matrix.Length / width;
        for (int column = 0; column < width; column++)
        {
            Span<float> transposedRow = _transposed.AsSpan(place).Slice(column * height, height);
            for (int row = 0; row < transposedRow.Length; row++)
            {
                transposedRow[row] = matrix[(row * width) + column];
            }
        }
    }

    /// <summary>What the backward pass needs of one direction, for each letter of the word in hand.</summary>
    private sealed class PassScratch(int longestWord)
    {
        public int[] Masks { get; } = new int[longestWord];

        /// <summary>The pass's outputs after dropout.</summary>
        public float[] Kept { get; } = new float[longestWord * Cells];

        /// <summary>The slope of the loss at the pass's outputs.</summary>
        public float[] Errors { get; } = new float[longestWord * Cells];
    }
}
