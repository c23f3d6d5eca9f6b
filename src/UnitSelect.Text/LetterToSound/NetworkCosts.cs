using System.Runtime.InteropServices;

namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// What a model's network charges for the graphones of a word. Holds scratch memory: not thread-safe.
/// </summary>
internal sealed class NetworkCosts(GraphoneModel model)
{
    /// <summary>How much the network counts beside the n-gram.</summary>
    private const float Weight = 3;

    private readonly LetterNetwork _network = new(model.Layout);
    private readonly List<int> _letters = [];

    // The hidden layer's sums at the current letter, and the layer itself once the next graphone has been added.
    private readonly float[] _mixed = new float[NetworkLayout.Hidden];
    private readonly float[] _hidden = new float[NetworkLayout.Hidden];
    private readonly float[] _probabilities = new float[model.Layout.Graphones];

    // Most paths share their last graphone, so the costs before each one that has been asked for are kept, in a row.
    private readonly List<int> _asked = [];
    private readonly List<byte> _costs = [];

    /// <summary>Takes in a word whose letters the model knows.</summary>
    public void Read(ReadOnlySpan<char> word)
    {
        _letters.Clear();
        foreach (char letter in word)
        {
            _letters.Add(model.NetworkLetters.Span.BinarySearch(letter));
        }

        _network.Read(model.NetworkWeights.Span, CollectionsMarshal.AsSpan(_letters));
    }

    /// <summary>Makes a letter of the word the current one.</summary>
    public void MoveTo(int at)
    {
        LetterNetwork.Mix(
            model.NetworkWeights.Span,
            _letters[at],
            _network.Passes[NetworkLayout.Forward].Output(at),
            _network.Passes[NetworkLayout.Backward].Output(at),
            _mixed
        );
        _asked.Clear();
        _costs.Clear();
    }

    /// <summary>
    /// The costs of the current letter's <paramref name="count"/> graphones before <paramref name="next"/>. Valid until
    /// the next call.
    /// </summary>
    public ReadOnlySpan<byte> Before(int next, int first, int count)
    {
        if (!_asked.Contains(next))
        {
            _asked.Add(next);
            AddCosts(next, first, count);
        }

        return CollectionsMarshal.AsSpan(_costs).Slice(_asked.IndexOf(next) * count, count);
    }

    private void AddCosts(int next, int first, int count)
    {
        Span<float> probabilities = _probabilities.AsSpan(0, count);
        _mixed.CopyTo(_hidden, 0);
        _network.Predict(model.NetworkWeights.Span, _hidden, next, first, probabilities);
        foreach (float probability in probabilities)
        {
            int cost = (int)(-Weight * GraphoneModel.CostScale * MathF.Log(probability));
            _costs.Add((byte)Math.Clamp(cost, 0, byte.MaxValue));
        }
    }
}
