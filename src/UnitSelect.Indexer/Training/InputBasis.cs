using System.Numerics.Tensors;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Prediction;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Training;

/// <summary>
/// Lets rare inputs learn from common ones. During training, an input's embedding is a sum of shared rows: one for
/// each feature of a phone, each part of a compound value and each step of a count. The voice stores only the sums.
/// </summary>
internal sealed class InputBasis
{
    private readonly List<(int Input, int Row, float Share)> _links = [];

    public InputBasis(PhoneSet phones)
    {
        FirstInputs = Predictor.FirstInputs(phones.Count);
        Dictionary<(ContextField, int, int), int> rows = [];
        for (var field = ContextField.Phone; (int)field < PhoneContext.FieldCount; field++)
        {
            for (int value = 0; value < PhoneContext.ValueCount(field, phones.Count); value++)
            {
                foreach ((int kind, int part, float share) in Parts(field, value, phones))
                {
                    rows.TryAdd((field, kind, part), rows.Count);
                    _links.Add((FirstInputs[(int)field] + value, rows[(field, kind, part)], share));
                }
            }
        }

        RowCount = rows.Count;
    }

    public int[] FirstInputs { get; }

    public int InputCount => FirstInputs[^1];

    public int RowCount { get; }

    public void Combine(ReadOnlySpan<float> rows, Span<float> embedding, int width)
    {
        embedding.Clear();
        foreach ((int input, int row, float share) in _links)
        {
            Span<float> sum = embedding.Slice(input * width, width);
            TensorPrimitives.MultiplyAddEstimate(rows.Slice(row * width, width), share, sum, sum);
        }
    }

    /// <summary>Adds the embedding's gradient to that of the rows.</summary>
    public void Distribute(ReadOnlySpan<float> embedding, Span<float> rows, int width)
    {
        foreach ((int input, int row, float share) in _links)
        {
            Span<float> sum = rows.Slice(row * width, width);
            TensorPrimitives.MultiplyAddEstimate(embedding.Slice(input * width, width), share, sum, sum);
        }
    }

    private static IEnumerable<(int Kind, int Part, float Share)> Parts(
        ContextField field,
        int value,
        PhoneSet phones
    ) =>
        field switch
        {
            <= ContextField.Nucleus =>
            [
                (0, value, field <= ContextField.Next ? 1 : 0.2f),
                .. Enumerable
                    .Range(0, 32)
                    .Where(bit => phones[value].Is((PhoneFeatures)(1u << bit)))
                    .Select(bit => (1, bit, 0.5f)),
            ],
            ContextField.InSyllable or ContextField.InWord or ContextField.SyllableInWord =>
            [
                (0, value, 0.4f),
                (1, value % 3, 0.6f),
                (2, value / 3 % 3, 0.6f),
                (3, value / 9, 0.6f),
            ],
            ContextField.WordClass or ContextField.Punctuation or ContextField.PhraseKind =>
            [
                (1, value % 2, 0.7f),
                (2, value / 2, 0.7f),
            ],
            (>= ContextField.SyllablesBefore and <= ContextField.AccentsAfter)
            or ContextField.SentenceProgress
            or ContextField.PhraseLength => Enumerable
                .Range(value, PhoneContext.ValueCount(field, 0) - 1 - value)
                .Select(step => (1, step, 0.5f / MathF.Sqrt(1 + step))),
            _ => [(0, value, 0.7f)],
        };
}
