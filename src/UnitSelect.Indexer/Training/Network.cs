using System.Numerics;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Prediction;

namespace UnitSelect.Indexer.Training;

/// <summary>A <see cref="Perceptron"/> that is being trained, with its gradients. Not thread-safe.</summary>
internal sealed class Network
{
    private readonly InputBasis _basis;
    private readonly Random _random;
    private readonly float[] _embedding;
    private readonly float[] _embeddingGradient;
    private readonly Range _hidden;
    private readonly Range _output;
    private readonly int[] _inputs = new int[PhoneContext.FieldCount];
    private readonly float[] _ones = [.. Enumerable.Repeat(1f, PhoneContext.FieldCount)];
    private readonly float[] _dropouts;
    private readonly Layer _first;
    private readonly Layer _second;
    private int _dropoutStart;

    /// <param name="basis">Its inputs.</param>
    /// <param name="widths">
    /// Of the two hidden layers and the output, each a multiple of <see cref="RowSum.Granule"/>.
    /// </param>
    /// <param name="dropout">The share of the first layer that is silenced for each training example.</param>
    /// <param name="random">Seeded.</param>
    public Network(InputBasis basis, (int First, int Second, int Output) widths, float dropout, Random random)
    {
        (_basis, _random, _first, _second) = (basis, random, new Layer(widths.First), new Layer(widths.Second));
        _embedding = new float[basis.InputCount * widths.First];
        _embeddingGradient = new float[_embedding.Length];
        _hidden = (basis.RowCount * widths.First)..(
            (basis.RowCount * widths.First) + ((widths.First + 1) * widths.Second)
        );
        _output = _hidden.End..(_hidden.End.Value + ((widths.Second + 1) * widths.Output));
        Parameters = new float[_output.End.Value];
        Gradient = new float[Parameters.Length];
        Outputs = new float[widths.Output];
        for (int i = 0; i < _hidden.End.Value; i++)
        {
            Parameters[i] =
                ((2 * random.NextSingle()) - 1) * (i < _hidden.Start.Value ? 0.1f : MathF.Sqrt(3f / widths.First));
        }

        // Each example takes its mask from a random place in one long list, which is far quicker than drawing it.
        _dropouts =
        [
            .. Enumerable.Range(0, 1 << 14).Select(_ => random.NextSingle() < dropout ? 0 : 1 / (1 - dropout)),
        ];
        ParametersChanged();
    }

    public float[] Parameters { get; }

    public float[] Gradient { get; }

    /// <summary>
    /// Set by <see cref="Forward"/>; holds the loss's gradient when <see cref="Backward"/> is called.
    /// </summary>
    public float[] Outputs { get; }

    public void ParametersChanged() => _basis.Combine(Parameters, _embedding, _first.Sums.Length);

    public void Forward(in PhoneContext context, bool isTraining)
    {
        Predictor.ActiveInputs(context, _basis.FirstInputs, _inputs);
        RowSum.Compute(_embedding, _inputs, _ones, _first.Sums);
        if (isTraining)
        {
            _dropoutStart = _random.Next(_dropouts.Length - _first.Sums.Length);
            ApplyDropout();
        }

        RowSum.Compute(Parameters.AsSpan(_hidden), _first.Rectify(), _first.Scales, _second.Sums);
        RowSum.Compute(Parameters.AsSpan(_output), _second.Rectify(), _second.Scales, Outputs);
    }

    public void Backward()
    {
        _second.Backward(Parameters.AsSpan(_output), Gradient.AsSpan(_output), Outputs);
        _first.Backward(Parameters.AsSpan(_hidden), Gradient.AsSpan(_hidden), _second.Sums);
        ApplyDropout();
        Span<Vector<float>> errors = Vectors(_first.Sums);
        foreach (int input in _inputs)
        {
            Span<Vector<float>> row = Vectors(_embeddingGradient).Slice(input * errors.Length, errors.Length);
            for (int v = 0; v < row.Length; v++)
            {
                row[v] += errors[v];
            }
        }
    }

    /// <summary>Completes <see cref="Gradient"/> for the examples since the last call.</summary>
    public void EndBatch()
    {
        _basis.Distribute(_embeddingGradient, Gradient, _first.Sums.Length);
        Array.Clear(_embeddingGradient);
    }

    /// <summary>The image of a perceptron whose outputs are multiplied by <paramref name="scales"/>.</summary>
    public byte[] Encode(int[] destinations, float[] scales) =>
        Perceptron.Encode(
            _first.Sums.Length,
            _second.Sums.Length,
            destinations,
            _embedding,
            Parameters[_hidden],
            [.. Parameters[_output].Select((weight, i) => weight * scales[i % scales.Length])]
        );

    private static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    private void ApplyDropout()
    {
        Span<Vector<float>> sums = Vectors(_first.Sums),
            mask = Vectors(_dropouts.AsSpan(_dropoutStart, _first.Sums.Length));
        for (int v = 0; v < sums.Length; v++)
        {
            sums[v] *= mask[v];
        }
    }

    private sealed class Layer(int width)
    {
        private readonly int[] _active = new int[width + 1];
        private int _count;

        /// <summary>Before the rectifier; after <see cref="Backward"/>, their gradients.</summary>
        public float[] Sums { get; } = new float[width];

        public float[] Scales { get; } = new float[width + 1];

        public ReadOnlySpan<int> Rectify() => _active.AsSpan(0, _count = RowSum.Rectify(Sums, _active, Scales));

        public void Backward(Span<float> matrix, Span<float> gradient, float[] nextErrors)
        {
            Span<Vector<float>> errors = Vectors(nextErrors);
            Array.Clear(Sums);
            for (int k = 0; k < _count; k++)
            {
                Span<Vector<float>> weights = Vectors(matrix).Slice(_active[k] * errors.Length, errors.Length),
                    sums = Vectors(gradient).Slice(_active[k] * errors.Length, errors.Length);
                Vector<float> scale = new(Scales[k]),
                    dot = default;
                for (int v = 0; v < errors.Length; v++)
                {
                    sums[v] = Vector.MultiplyAddEstimate(scale, errors[v], sums[v]);
                    dot = Vector.MultiplyAddEstimate(weights[v], errors[v], dot);
                }

                if (_active[k] < width)
                {
                    Sums[_active[k]] = Vector.Sum(dot);
                }
            }
        }
    }
}
