using System.Numerics;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Prediction;
using UnitSelect.Learning.Networks;

namespace UnitSelect.Indexer.Training;

/// <summary>The forward and backward pass of a <see cref="Perceptron"/> in training. Not thread-safe.</summary>
internal sealed class TrainablePerceptron : ITrainable<Goal>
{
    private const float InitialBasisLimit = 0.1f;

    private readonly InputBasis _basis;
    private readonly CorrectionLoss _loss;
    private readonly Dropout _dropout;

    // The first layer's matrix, with a row for each input. It is worked out from the rows of the basis.
    private readonly float[] _embedding;
    private readonly float[] _embeddingGradient;

    // Where the other two matrices lie among the parameters. Each ends with a row of biases.
    private readonly Range _hiddenMatrix;
    private readonly Range _outputMatrix;

    // Scratch memory for the example in hand. Each field of its context switches one input on.
    private readonly int[] _activeInputs = new int[PhoneContext.FieldCount];
    private readonly float[] _ones = [.. Enumerable.Repeat(1f, PhoneContext.FieldCount)];
    private readonly Layer _first;
    private readonly Layer _second;
    private readonly float[] _outputs;

    /// <param name="plan">Its widths are multiples of <see cref="RowSum.Granule"/>.</param>
    public TrainablePerceptron(NetworkPlan plan, InputBasis basis, CorrectionLoss loss, Random random)
    {
        _basis = basis;
        _loss = loss;
        _first = new Layer(plan.First);
        _second = new Layer(plan.Second);
        _outputs = new float[loss.OutputCount];
        _embedding = new float[basis.InputCount * plan.First];
        _embeddingGradient = new float[_embedding.Length];

        int basisEnd = basis.RowCount * plan.First;
        int hiddenEnd = basisEnd + ((plan.First + 1) * plan.Second);
        int outputEnd = hiddenEnd + ((plan.Second + 1) * loss.OutputCount);
        _hiddenMatrix = basisEnd..hiddenEnd;
        _outputMatrix = hiddenEnd..outputEnd;
        Parameters = new float[outputEnd];
        Gradient = new float[outputEnd];

        // The hidden weights get a variance of 1 / inputs. The output matrix starts at zero, which corrects nothing.
        InitialWeights.Draw(Parameters.AsSpan(..basisEnd), InitialBasisLimit, random);
        InitialWeights.Draw(Parameters.AsSpan(_hiddenMatrix), MathF.Sqrt(3f / plan.First), random);
        _dropout = new Dropout(plan.Dropout, random);
        ParametersChanged();
    }

    /// <summary>The rows of the <see cref="InputBasis"/>, the hidden matrix and the output matrix.</summary>
    public float[] Parameters { get; }

    public float[] Gradient { get; }

    /// <summary>The outputs without dropout, valid until the next call.</summary>
    public ReadOnlySpan<float> Predict(in PhoneContext context)
    {
        RunFirstLayer(context);
        RunUpperLayers();
        return _outputs;
    }

    public void AddGradient(Goal example)
    {
        int mask = _dropout.NextMask(_first.Width);
        RunFirstLayer(example.Context);
        _dropout.Apply(mask, _first.Sums);
        RunUpperLayers();

        _loss.ReplaceWithSlopes(_outputs, example);

        _second.Backward(Parameters.AsSpan(_outputMatrix), Gradient.AsSpan(_outputMatrix), _outputs);
        _first.Backward(Parameters.AsSpan(_hiddenMatrix), Gradient.AsSpan(_hiddenMatrix), _second.Sums);
        _dropout.Apply(mask, _first.Sums);
        AddEmbeddingGradient();
    }

    public void EndBatch()
    {
        _basis.Distribute(_embeddingGradient, Gradient, _first.Width);
        Array.Clear(_embeddingGradient);
    }

    public void ParametersChanged() => _basis.Combine(Parameters, _embedding, _first.Width);

    /// <summary>The image of a perceptron whose outputs are multiplied by <paramref name="scales"/>.</summary>
    public byte[] Encode(int[] destinations, float[] scales)
    {
        float[] scaled = [.. Parameters[_outputMatrix].Select((weight, i) => weight * scales[i % scales.Length])];
        return Perceptron.Encode(
            _first.Width,
            _second.Width,
            destinations,
            _embedding,
            Parameters[_hiddenMatrix],
            scaled
        );
    }

    private static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    private void RunFirstLayer(in PhoneContext context)
    {
        Predictor.ActiveInputs(context, _basis.FirstInputs, _activeInputs);
        RowSum.Compute(_embedding, _activeInputs, _ones, _first.Sums);
    }

    private void RunUpperLayers()
    {
        _first.Forward(Parameters.AsSpan(_hiddenMatrix), _second.Sums);
        _second.Forward(Parameters.AsSpan(_outputMatrix), _outputs);
    }

    private void AddEmbeddingGradient()
    {
        Span<Vector<float>> errors = Vectors(_first.Sums);
        foreach (int input in _activeInputs)
        {
            Span<Vector<float>> row = Vectors(_embeddingGradient).Slice(input * errors.Length, errors.Length);
            for (int v = 0; v < row.Length; v++)
            {
                row[v] += errors[v];
            }
        }
    }

    /// <summary>A layer of rectified units. Only the active ones cost time, in either direction.</summary>
    private sealed class Layer(int width)
    {
        // The units that are above zero and their outputs. The last is the bias, whose number is the layer's width.
        private readonly int[] _active = new int[width + 1];
        private readonly float[] _activations = new float[width + 1];
        private int _activeCount;

        public int Width => width;

        /// <summary>The inputs of the rectifiers. <see cref="Backward"/> replaces them by the loss's slopes.</summary>
        public float[] Sums { get; } = new float[width];

        /// <summary>Rectifies the sums, and multiplies them by the matrix that leads to the next layer.</summary>
        public void Forward(ReadOnlySpan<float> matrix, Span<float> nextSums)
        {
            _activeCount = RowSum.Rectify(Sums, _active, _activations);
            RowSum.Compute(matrix, _active.AsSpan(0, _activeCount), _activations, nextSums);
        }

        /// <summary>Adds to that matrix's gradient, and takes the next layer's errors back through it.</summary>
        public void Backward(Span<float> matrix, Span<float> gradient, Span<float> nextErrors)
        {
            Span<Vector<float>> errors = Vectors(nextErrors);
            Array.Clear(Sums);
            for (int k = 0; k < _activeCount; k++)
            {
                int unit = _active[k];
                Span<Vector<float>> weights = Vectors(matrix).Slice(unit * errors.Length, errors.Length);
                Span<Vector<float>> slopes = Vectors(gradient).Slice(unit * errors.Length, errors.Length);
                var activation = new Vector<float>(_activations[k]);
                Vector<float> unitError = default;
                for (int v = 0; v < errors.Length; v++)
                {
                    slopes[v] = Vector.MultiplyAddEstimate(activation, errors[v], slopes[v]);
                    unitError = Vector.MultiplyAddEstimate(weights[v], errors[v], unitError);
                }

                if (unit < width)
                {
                    Sums[unit] = Vector.Sum(unitError);
                }
            }
        }
    }
}
