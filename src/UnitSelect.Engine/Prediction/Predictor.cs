using System.Runtime.InteropServices;
using UnitSelect.Engine.Contexts;

namespace UnitSelect.Engine.Prediction;

/// <summary>
/// Predicts how a phone should sound in its context. The image is each phone's average <see cref="PhoneAcoustics"/>,
/// followed by any number of networks that add corrections to it. Immutable.
/// </summary>
internal sealed class Predictor
{
    private readonly ReadOnlyMemory<byte> _averages;
    private readonly List<Perceptron> _networks = [];
    private readonly int[] _firstInputs;

    public Predictor(ReadOnlyMemory<byte> image, int phoneCount)
    {
        _firstInputs = FirstInputs(phoneCount);
        _averages = image[..(phoneCount * PhoneAcoustics.Length * sizeof(float))];
        ReadOnlyMemory<byte> rest = image[_averages.Length..];
        while (!rest.IsEmpty)
        {
            var network = new Perceptron(rest);
            _networks.Add(network);
            rest = rest[network.ByteLength..];
        }
    }

    public int NetworkCount => _networks.Count;

    /// <summary>
    /// Each value of each context field is one input. Gives each field's first input, then the total.
    /// </summary>
    public static int[] FirstInputs(int phoneCount)
    {
        int[] first = new int[PhoneContext.FieldCount + 1];
        for (int field = 0; field < PhoneContext.FieldCount; field++)
        {
            first[field + 1] = first[field] + PhoneContext.ValueCount((ContextField)field, phoneCount);
        }

        return first;
    }

    /// <summary>Lists the one input of each field that is 1.</summary>
    public static void ActiveInputs(in PhoneContext context, ReadOnlySpan<int> firstInputs, Span<int> inputs)
    {
        for (int field = 0; field < PhoneContext.FieldCount; field++)
        {
            inputs[field] = firstInputs[field] + context[(ContextField)field];
        }
    }

    /// <summary>Fills <paramref name="acoustics"/> in the layout of <see cref="PhoneAcoustics"/>.</summary>
    public void Predict(in PhoneContext context, Span<float> acoustics)
    {
        ReadOnlySpan<float> averages = MemoryMarshal.Cast<byte, float>(_averages.Span);
        averages.Slice(context[ContextField.Phone] * PhoneAcoustics.Length, PhoneAcoustics.Length).CopyTo(acoustics);
        Span<int> inputs = stackalloc int[PhoneContext.FieldCount];
        ActiveInputs(context, _firstInputs, inputs);
        foreach (Perceptron network in _networks)
        {
            network.AddPrediction(inputs, acoustics);
        }
    }
}
