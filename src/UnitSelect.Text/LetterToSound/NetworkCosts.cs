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
    private readonly float[] _mixed = new float[NetworkLayout.Hidden],
        _hidden = new float[NetworkLayout.Hidden],
        _probabilities = new float[model.Layout.Graphones];

    // Most paths share their last graphone, so the costs after each are kept: a row of them for each entry of _asked.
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

    public void MoveTo(int at)
    {
        LetterNetwork.Mix(
            model.NetworkWeights.Span,
            _letters[at],
            _network.Passes[0].Output(at),
            _network.Passes[1].Output(at),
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
            _mixed.CopyTo(_hidden, 0);
            _network.Predict(model.NetworkWeights.Span, _hidden, next, first, _probabilities.AsSpan(0, count));
            foreach (float probability in _probabilities.AsSpan(0, count))
            {
                _costs.Add(
                    (byte)
                        Math.Clamp((int)(-Weight * GraphoneModel.CostScale * MathF.Log(probability)), 0, byte.MaxValue)
                );
            }
        }

        return CollectionsMarshal.AsSpan(_costs).Slice(_asked.IndexOf(next) * count, count);
    }
}
