using UnitSelect.Text.Storage;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Homographs;

/// <summary>
/// Chooses a homograph's sense by adding up weights of its <see cref="ContextFeatures"/>. Each feature has a weight
/// for this word in this sense. Those about grammar have another, which all words with that sense share. Immutable,
/// and read in place.
/// </summary>
internal sealed class HomographModel
{
    public const string Signature = "UnitSelect homographs 1";

    private readonly WordKinds _kinds;

    // The keys ascend, and each has the weight at the same index. Any other key weighs nothing.
    private readonly FlatArray<uint> _keys;
    private readonly FlatArray<sbyte> _weights;

    /// <exception cref="InvalidDataException">The image is malformed.</exception>
    public HomographModel(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        reader.Expect(Signature);
        _kinds = new WordKinds(new StringTable(reader.Next()));
        _keys = reader.NextArray<uint>();
        _weights = reader.NextArray<sbyte>();
        ImageReader.Require(_keys.Span.Length == _weights.Span.Length);
    }

    public static byte[] Write(byte[] kinds, uint[] keys, sbyte[] weights) =>
        new ImageWriter().Add(Signature).Add(kinds).Add<uint>(keys).Add<sbyte>(weights).ToArray();

    public static uint OwnKey(uint word, ushort sense, uint feature) => FeatureHash.Join(word, sense, feature);

    public static uint SharedKey(ushort sense, uint feature) => FeatureHash.Join(sense, feature);

    /// <inheritdoc cref="WordKinds.Check"/>
    public void Check() => _kinds.Check();

    /// <summary>The likeliest of <paramref name="senses"/>, and the first of those that tie.</summary>
    /// <param name="senses">At least one.</param>
    /// <param name="words">Of which the first <paramref name="count"/> are the sentence.</param>
    /// <param name="count">Words in the sentence.</param>
    /// <param name="index">The homograph.</param>
    public ushort Choose(ReadOnlySpan<ushort> senses, WordQueue words, int count, int index)
    {
        var place = new Surroundings(_kinds, words, count, index);
        Span<uint> features = ContextFeatures.Of(place, stackalloc uint[ContextFeatures.MaxCount]);
        uint word = FeatureHash.Of(words.Spelling(index));
        ushort best = senses[0];
        int bestScore = int.MinValue;
        foreach (ushort sense in senses)
        {
            int score = Score(word, sense, features);
            if (score > bestScore)
            {
                best = sense;
                bestScore = score;
            }
        }

        return best;
    }

    private int Score(uint word, ushort sense, ReadOnlySpan<uint> features)
    {
        int score = 0;
        foreach (uint feature in features)
        {
            score += WeightOf(OwnKey(word, sense, feature));
        }

        foreach (uint feature in features[..ContextFeatures.GrammarCount])
        {
            score += WeightOf(SharedKey(sense, feature));
        }

        return score;
    }

    private int WeightOf(uint key)
    {
        int index = _keys.Span.BinarySearch(key);
        return index >= 0 ? _weights.Span[index] : 0;
    }
}
