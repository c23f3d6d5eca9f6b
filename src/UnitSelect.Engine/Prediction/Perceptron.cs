using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UnitSelect.Engine.Prediction;

/// <summary>
/// A network with one-hot inputs and two rectified hidden layers, read in place. Its image is 16 integers (the four
/// sizes, then zeros), the <see cref="PhoneAcoustics"/> index that each output adds to (-1 for none), and three
/// row-major matrices of floats; the last two end with a bias row. Immutable.
/// </summary>
internal sealed class Perceptron
{
    public const int MaxWidth = 512;

    private const int HeaderLength = 16;
    private const int SizeCount = 4;

    private readonly ReadOnlyMemory<byte> _image;
    private readonly int _inputs;
    private readonly int _firstWidth;
    private readonly int _secondWidth;
    private readonly int _outputs;

    /// <summary>Takes the first <see cref="ByteLength"/> bytes.</summary>
    public Perceptron(ReadOnlyMemory<byte> image)
    {
        ReadOnlySpan<int> sizes = MemoryMarshal.Cast<byte, int>(image.Span);
        _inputs = sizes[0];
        _firstWidth = sizes[1];
        _secondWidth = sizes[2];
        _outputs = sizes[3];
        ReadOnlySpan<int> widths = sizes[1..SizeCount];
        if (_inputs is < 1 or > ushort.MaxValue || widths.ContainsAnyExceptInRange(RowSum.Granule, MaxWidth))
        {
            throw new InvalidDataException("the predictor has impossible sizes");
        }

        int words = HeaderLength + _outputs + EmbeddingLength + HiddenLength + OutputLength;
        _image = image[..(words * sizeof(float))];
    }

    public int ByteLength => _image.Length;

    private int EmbeddingLength => _inputs * _firstWidth;

    private int HiddenLength => (_firstWidth + 1) * _secondWidth;

    private int OutputLength => (_secondWidth + 1) * _outputs;

    /// <summary>The image of a network whose hidden layers have these two widths.</summary>
    public static byte[] Encode(
        int first,
        int second,
        int[] destinations,
        float[] embedding,
        float[] hidden,
        float[] output
    )
    {
        int[] sizes = [embedding.Length / first, first, second, destinations.Length];
        int[] header = [.. sizes, .. new int[HeaderLength - SizeCount], .. destinations];
        float[] weights = [.. embedding, .. hidden, .. output];
        return [.. MemoryMarshal.AsBytes(header.AsSpan()), .. MemoryMarshal.AsBytes(weights.AsSpan())];
    }

    /// <summary>Runs the network on the inputs that are 1, and adds each output to its destination.</summary>
    [SkipLocalsInit]
    public void AddPrediction(ReadOnlySpan<int> activeInputs, Span<float> prediction)
    {
        ReadOnlySpan<float> words = MemoryMarshal.Cast<byte, float>(_image.Span)[HeaderLength..];
        ReadOnlySpan<int> destinations = MemoryMarshal.Cast<float, int>(words[.._outputs]);
        ReadOnlySpan<float> embedding = words.Slice(_outputs, EmbeddingLength);
        ReadOnlySpan<float> hidden = words.Slice(_outputs + EmbeddingLength, HiddenLength);
        ReadOnlySpan<float> output = words[^OutputLength..];
        Span<float> sums = stackalloc float[MaxWidth];
        Span<float> scales = stackalloc float[MaxWidth + 1];
        Span<int> rows = stackalloc int[MaxWidth + 1];

        scales[..activeInputs.Length].Fill(1);
        RowSum.Compute(embedding, activeInputs, scales, sums[.._firstWidth]);
        int active = RowSum.Rectify(sums[.._firstWidth], rows, scales);
        RowSum.Compute(hidden, rows[..active], scales, sums[.._secondWidth]);
        active = RowSum.Rectify(sums[.._secondWidth], rows, scales);
        RowSum.Compute(output, rows[..active], scales, sums[.._outputs]);
        for (int i = 0; i < destinations.Length; i++)
        {
            if (destinations[i] >= 0)
            {
                prediction[destinations[i]] += sums[i];
            }
        }
    }
}
