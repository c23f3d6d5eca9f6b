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

    private readonly ReadOnlyMemory<byte> _image;
    private readonly int _inputs;
    private readonly int _first;
    private readonly int _second;
    private readonly int _outputs;

    /// <summary>Takes the first <see cref="ByteLength"/> bytes.</summary>
    public Perceptron(ReadOnlyMemory<byte> image)
    {
        ReadOnlySpan<int> sizes = MemoryMarshal.Cast<byte, int>(image.Span);
        (_inputs, _first, _second, _outputs) = (sizes[0], sizes[1], sizes[2], sizes[3]);
        if (_inputs is < 1 or > ushort.MaxValue || sizes[1..4].ContainsAnyExceptInRange(RowSum.Granule, MaxWidth))
        {
            throw new InvalidDataException("the predictor has impossible sizes");
        }

        _image = image[
            ..(
                4
                * (HeaderLength + _outputs + (_inputs * _first) + ((_first + 1) * _second) + ((_second + 1) * _outputs))
            )
        ];
    }

    public int ByteLength => _image.Length;

    public static byte[] Encode(
        int first,
        int second,
        int[] destinations,
        float[] embedding,
        float[] hidden,
        float[] output
    )
    {
        int[] header =
        [
            embedding.Length / first,
            first,
            second,
            destinations.Length,
            .. new int[HeaderLength - 4],
            .. destinations,
        ];
        float[] weights = [.. embedding, .. hidden, .. output];
        return [.. MemoryMarshal.AsBytes(header.AsSpan()), .. MemoryMarshal.AsBytes(weights.AsSpan())];
    }

    [SkipLocalsInit]
    public void AddPrediction(ReadOnlySpan<int> activeInputs, Span<float> prediction)
    {
        ReadOnlySpan<float> words = MemoryMarshal.Cast<byte, float>(_image.Span)[HeaderLength..];
        ReadOnlySpan<int> destinations = MemoryMarshal.Cast<float, int>(words[.._outputs]);
        ReadOnlySpan<float> embedding = words.Slice(_outputs, _inputs * _first);
        ReadOnlySpan<float> hidden = words.Slice(_outputs + embedding.Length, (_first + 1) * _second);
        ReadOnlySpan<float> output = words[(_outputs + embedding.Length + hidden.Length)..];
        Span<float> sums = stackalloc float[MaxWidth],
            scales = stackalloc float[MaxWidth + 1];
        Span<int> rows = stackalloc int[MaxWidth + 1];

        scales[..activeInputs.Length].Fill(1);
        RowSum.Compute(embedding, activeInputs, scales, sums[.._first]);
        RowSum.Compute(hidden, rows[..RowSum.Rectify(sums[.._first], rows, scales)], scales, sums[.._second]);
        RowSum.Compute(output, rows[..RowSum.Rectify(sums[.._second], rows, scales)], scales, sums[.._outputs]);
        for (int i = 0; i < destinations.Length; i++)
        {
            if (destinations[i] >= 0)
            {
                prediction[destinations[i]] += sums[i];
            }
        }
    }
}
