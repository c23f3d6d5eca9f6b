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

    /// <summary><paramref name="phone"/> is numbered in the word.</summary>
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

    private bool AreFreeAt(string[] words, int first)
    {
        int same = 0;
        while (
            same < words.Length
            && _placed[first + same] is null
            && utterance.Spelling(first + same).SequenceEqual(words[same])
        )
        {
            same++;
        }

        return same == words.Length;
    }

    private void Place(FittedPin pin, int first, int count)
    {
        (Pronunciation[] reading, PinFit fit) = Readings(first, count)
            .Take(MostReadingsTried)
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

    // Every combination of the words' pronunciations. The first is what the search would most likely choose.
    private IEnumerable<Pronunciation[]> Readings(int first, int count)
    {
        IEnumerable<Pronunciation[]> readings =
        [
            [],
        ];
        foreach (int word in Enumerable.Range(first, count))
        {
            Pronunciation[] ways = lattice.AllPronunciationsOf(word);
            readings = readings.SelectMany(start => ways.Select(way => (Pronunciation[])[.. start, way]));
        }

        // A pin of release 1.0 lists the front end's phones, so those are tried however many words there are.
        return readings.Take(1).Append(new Pronunciation[count]).Concat(readings.Skip(1));
    }

    private byte[] PhonesOf(int first, Pronunciation[] reading) =>
        [
            .. reading.SelectMany(
                (way, i) =>
                    Enumerable
                        .Range(0, lattice.PhoneCount(first + i, way))
                        .Select(phone => inventory.Substitute(lattice.PhoneAt(first + i, way, phone)))
            ),
        ];
}
