using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Repairing;

/// <summary>A pin, and the words in a row that it applies to.</summary>
internal readonly record struct PlacedPin(Pin Pin, int FirstWord, int WordCount);

/// <summary>Finds the pinned words of an utterance, and gives their targets their units. Not thread-safe.</summary>
internal sealed class PinPlacer(Inventory inventory, FittedRepairs repairs, Utterance utterance)
{
    private readonly List<string> _warnings = [];
    private int[] _pinned = [];
    private PlacedPin?[] _placed = [];

    /// <summary>The pins that did not fit how their words were said, since the last reset.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    public void Reset() => _warnings.Clear();

    /// <summary>Starts on what the utterance holds now.</summary>
    public void Begin()
    {
        if (_placed.Length < utterance.Phones.Length)
        {
            (_pinned, _placed) = (new int[4 * utterance.Phones.Length], new PlacedPin?[2 * utterance.Phones.Length]);
        }

        Array.Fill(_pinned, Target.Free);
        Array.Clear(_placed);
        for (int i = 0; i < repairs.Pins.Count; i++)
        {
            (string[] words, FittedPin pin) = repairs.Pins[i];
            for (int first = 0; first + words.Length <= utterance.Words.Length; first++)
            {
                if (AreFreeAt(words, first))
                {
                    _placed.AsSpan(first, words.Length).Fill(new PlacedPin(pin.Entry, first, words.Length));
                    Place(pin, utterance.PhonesOf(first).Start, utterance.PhonesOf(first + words.Length - 1).End);
                }
            }
        }
    }

    /// <summary><paramref name="phone"/> is numbered in the utterance.</summary>
    public void Apply(int phone, Span<Target> halves) => (halves[0].Pinned, halves[1].Pinned) = (_pinned[2 * phone], _pinned[(2 * phone) + 1]);

    /// <summary>The pin that has taken a word of the utterance, whether or not it fits; null if there is none.</summary>
    public PlacedPin? PinOn(int word) => _placed[word];

    private bool AreFreeAt(string[] words, int first)
    {
        int same = 0;
        while (same < words.Length && _placed[first + same] is null && utterance.Spelling(first + same).SequenceEqual(words[same]))
        {
            same++;
        }

        return same == words.Length;
    }

    private void Place(FittedPin pin, int start, int end)
    {
        byte[] phones = Array.ConvertAll(utterance.Phones[start..end].ToArray(), phone => inventory.Substitute(phone));
        if (pin.Assign(phones, _pinned.AsSpan((2 * start)..(2 * end))) is { } warning && !_warnings.Contains(warning))
        {
            _warnings.Add(warning);
        }
    }
}
