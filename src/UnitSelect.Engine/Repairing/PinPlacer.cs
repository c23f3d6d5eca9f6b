using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Words;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Repairing;

/// <summary>A pin, and the words in a row that it applies to.</summary>
internal readonly record struct PlacedPin(Pin Pin, int FirstWord, int WordCount);

/// <summary>
/// Finds the pinned words of an utterance, leaves them the pronunciations that their pins fit best, and gives their
/// targets their units. Not thread-safe.
/// </summary>
internal sealed class PinPlacer(Inventory inventory, FittedRepairs repairs, Utterance utterance, WordLattice lattice)
{
    private const int MostReadingsTried = 256;

    private readonly List<string> _warnings = [];

    // For each word: a unit for each of its half-phones, or none at all.
    private ReadOnlyMemory<int>[] _pinned = [];
    private PlacedPin?[] _placed = [];

    /// <summary>The pins that did not fit how their words were said, since the last reset.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    public void Reset() => _warnings.Clear();

    /// <summary>Starts on what the utterance holds now.</summary>
    public void Begin()
    {
        if (_placed.Length < utterance.Words.Length)
        {
            _pinned = new ReadOnlyMemory<int>[2 * utterance.Words.Length];
            _placed = new PlacedPin?[_pinned.Length];
        }

        Array.Clear(_pinned);
        Array.Clear(_placed);
        for (int i = 0; i < repairs.Pins.Count; i++)
        {
            (string[] words, FittedPin pin) = repairs.Pins[i];
            for (int first = 0; first + words.Length <= utterance.Words.Length; first++)
            {
                if (AreFreeAt(words, first))
                {
                    _placed.AsSpan(first, words.Length).Fill(new PlacedPin(pin.Entry, first, words.Length));
                    Place(pin, first, words.Length);
                }
            }
        }
    }

    /// <summary>Pins the targets of a phone, which is numbered in its word.</summary>
    public void Apply(int word, int phone, Span<Target> halves)
    {
        if (!_pinned[word].IsEmpty)
        {
            halves[0].Pinned = _pinned[word].Span[2 * phone];
            halves[1].Pinned = _pinned[word].Span[(2 * phone) + 1];
        }
    }

    /// <summary>
    /// The pin that has taken a word of the utterance, whether or not it fits; null if there is none.
    /// </summary>
    public PlacedPin? PinOn(int word) => _placed[word];

    // Whether the utterance has these words at a place, and no other pin has taken any of them.
    private bool AreFreeAt(string[] words, int first)
    {
        for (int i = 0; i < words.Length; i++)
        {
            if (_placed[first + i] is not null || !utterance.Spelling(first + i).SequenceEqual(words[i]))
            {
                return false;
            }
        }

        return true;
    }

    private void Place(FittedPin pin, int first, int count)
    {
        (Pronunciation[] reading, PinFit fit) = Readings(first, count)
            .Select(reading => (reading, Fit: pin.Fit(PhonesOf(first, reading))))
            .MinBy(trial => trial.Fit.Misfits);
        if (fit.Warning is { } warning && !_warnings.Contains(warning))
        {
            _warnings.Add(warning);
        }

        ReadOnlyMemory<int> rest = fit.Units;
        for (int i = 0; i < count && !rest.IsEmpty; i++)
        {
            int halves = 2 * lattice.PhoneCount(first + i, reading[i]);
            lattice.Fix(first + i, reading[i]);
            _pinned[first + i] = rest[..halves];
            rest = rest[halves..];
        }
    }

    // Combinations of the words' pronunciations. The first is what the search would most likely choose.
    private IEnumerable<Pronunciation[]> Readings(int first, int count)
    {
        Pronunciation[] noWords = [];
        IEnumerable<Pronunciation[]> readings = [noWords];
        foreach (int word in Enumerable.Range(first, count))
        {
            Pronunciation[] ways = lattice.AllPronunciationsOf(word);
            readings = readings.SelectMany(start => ways.Select(way => (Pronunciation[])[.. start, way]));
        }

        // A pin of release 1.0 lists the front end's phones, so those are tried however many words there are.
        var asAsked = new Pronunciation[count];
        IEnumerable<Pronunciation[]> tried = readings.Take(1).Append(asAsked).Concat(readings.Skip(1));
        return tried.Take(MostReadingsTried);
    }

    private byte[] PhonesOf(int first, Pronunciation[] reading)
    {
        List<byte> phones = [];
        for (int i = 0; i < reading.Length; i++)
        {
            for (int phone = 0; phone < lattice.PhoneCount(first + i, reading[i]); phone++)
            {
                phones.Add(inventory.Substitute(lattice.PhoneAt(first + i, reading[i], phone)));
            }
        }

        return [.. phones];
    }
}
