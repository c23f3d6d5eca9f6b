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
    private const int FeatureBits = 32;

    // How much of each kind of row goes into an embedding. A row with a larger share learns faster.
    private const float NearPhoneShare = 1;
    private const float FarPhoneShare = 0.2f;
    private const float FeatureShare = 0.5f;
    private const float WholePlaceShare = 0.4f;
    private const float PlacePartShare = 0.6f;
    private const float FirstStepShare = 0.5f;
    private const float PlainShare = 0.7f;

    private readonly List<Link> _links = [];

    public InputBasis(PhoneSet phones)
    {
        FirstInputs = Predictor.FirstInputs(phones.Count);
        Dictionary<(ContextField, Aspect, int), int> rows = [];
        for (var field = ContextField.Phone; (int)field < PhoneContext.FieldCount; field++)
        {
            for (int value = 0; value < PhoneContext.ValueCount(field, phones.Count); value++)
            {
                foreach (Part part in PartsOf(field, value, phones))
                {
                    var key = (field, part.Aspect, part.Value);
                    rows.TryAdd(key, rows.Count);
                    _links.Add(new Link(FirstInputs[(int)field] + value, rows[key], part.Share));
                }
            }
        }

        RowCount = rows.Count;
    }

    /// <summary>What a row stands for. Inputs of one field share a row if they have its aspect in common.</summary>
    private enum Aspect
    {
        Whole,
        Feature,
        ItemsAfter,
        ItemsBefore,
        SyllableRole,
        Flag,
        Category,
        Step,
    }

    /// <summary>The number of each field's first input, and then the number of inputs.</summary>
    public int[] FirstInputs { get; }

    public int InputCount => FirstInputs[^1];

    public int RowCount { get; }

    /// <summary>Works out the embedding of every input from the rows.</summary>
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

    private static IEnumerable<Part> PartsOf(ContextField field, int value, PhoneSet phones) =>
        field switch
        {
            <= ContextField.Next => PartsOfPhone(value, phones, NearPhoneShare),
            <= ContextField.Nucleus => PartsOfPhone(value, phones, FarPhoneShare),
            ContextField.InSyllable or ContextField.InWord or ContextField.SyllableInWord => PartsOfPlace(value),
            ContextField.WordClass or ContextField.Punctuation or ContextField.PhraseKind => PartsOfFlagged(value),
            >= ContextField.SyllablesBefore and <= ContextField.AccentsAfter => PartsOfCount(field, value),
            ContextField.SentenceProgress or ContextField.PhraseLength => PartsOfCount(field, value),
            _ => [new Part(Aspect.Whole, value, PlainShare)],
        };

    private static IEnumerable<Part> PartsOfPhone(int phone, PhoneSet phones, float ownShare)
    {
        IEnumerable<Part> features = Enumerable
            .Range(0, FeatureBits)
            .Where(bit => phones[phone].Is((PhoneFeatures)(1u << bit)))
            .Select(bit => new Part(Aspect.Feature, bit, FeatureShare));
        return features.Prepend(new Part(Aspect.Whole, phone, ownShare));
    }

    /// <summary>A <see cref="PhoneContext.Place"/> with its role in the syllable is three digits in base 3.</summary>
    private static Part[] PartsOfPlace(int place) =>
        [
            new(Aspect.Whole, place, WholePlaceShare),
            new(Aspect.ItemsAfter, place % 3, PlacePartShare),
            new(Aspect.ItemsBefore, place / 3 % 3, PlacePartShare),
            new(Aspect.SyllableRole, place / 9, PlacePartShare),
        ];

    /// <summary>The value is twice a category, plus a flag.</summary>
    private static Part[] PartsOfFlagged(int value) =>
        [new(Aspect.Flag, value % 2, PlainShare), new(Aspect.Category, value / 2, PlainShare)];

    /// <summary>
    /// A count is the sum of the steps from it to the largest, so neighbouring counts differ by one row. The steps
    /// between small counts matter most.
    /// </summary>
    private static IEnumerable<Part> PartsOfCount(ContextField field, int count)
    {
        int largest = PhoneContext.ValueCount(field, 0) - 1;
        return Enumerable
            .Range(count, largest - count)
            .Select(step => new Part(Aspect.Step, step, FirstStepShare / MathF.Sqrt(1 + step)));
    }

    private readonly record struct Part(Aspect Aspect, int Value, float Share);

    /// <summary>An input's embedding holds this share of a row.</summary>
    private readonly record struct Link(int Input, int Row, float Share);
}
