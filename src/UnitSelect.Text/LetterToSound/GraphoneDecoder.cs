using System.Runtime.InteropServices;
using UnitSelect.Text.Storage;

namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// Finds a word's most likely graphones by beam search, a letter at a time. Holds scratch memory: not thread-safe.
/// </summary>
internal sealed class GraphoneDecoder(GraphoneModel model)
{
    private const int Width = 16;
    private const int Unbounded = int.MaxValue / 2;

    // Every step's survivors, cheapest first within a step. The newest step starts at _step.
    private readonly List<Hypothesis> _paths = [];
    private readonly List<ushort> _symbols = [];
    private readonly bool[] _isTaken = new bool[model.Graphones.Span.Length];
    private readonly List<char> _letters = [];
    private readonly NetworkCosts? _network = model.HasNetwork ? new NetworkCosts(model) : null;

    // Two models' costs add up, and so spread further.
    private readonly int _beam = (model.HasNetwork ? 16 : 8) * GraphoneModel.CostScale;
    private int _step;
    private int _bound;

    /// <summary>
    /// The symbols for a lower-case word, valid until the next call. Letters that the model never saw are silent.
    /// </summary>
    public ReadOnlySpan<ushort> Decode(ReadOnlySpan<char> word)
    {
        _paths.Clear();
        _paths.Add(new Hypothesis(0, model.StartState, 0, 0, -1));
        _step = 0;
        ReadOnlySpan<char> letters = KnownLetters(word);
        _network?.Read(letters);
        for (int at = letters.Length - 1; at >= 0; at--)
        {
            _network?.MoveTo(at);
            Advance(FirstGraphoneFrom(letters[at]), FirstGraphoneFrom(letters[at] + 1));
        }

        Advance(0, 1);
        _symbols.Clear();
        ReadOnlySpan<Graphone> graphones = model.Graphones.Span;
        for (int path = _step; path >= 0; path = _paths[path].Previous)
        {
            int graphone = _paths[path].Graphone;
            _symbols.AddRange(
                model.GraphoneSymbols.Span[graphones[graphone].FirstSymbol..graphones[graphone + 1].FirstSymbol]
            );
        }

        return CollectionsMarshal.AsSpan(_symbols);
    }

    private ReadOnlySpan<char> KnownLetters(ReadOnlySpan<char> word)
    {
        Hangul.Decompose(word, _letters);
        Span<char> letters = CollectionsMarshal.AsSpan(_letters);
        int count = 0;
        foreach (char letter in letters)
        {
            letters[count] = letter;
            count += FirstGraphoneFrom(letter) < FirstGraphoneFrom(letter + 1) ? 1 : 0;
        }

        return letters[..count];
    }

    private int FirstGraphoneFrom(int letter)
    {
        ReadOnlySpan<Graphone> graphones = model.Graphones.Span;
        (int low, int high) = (1, graphones.Length - 1);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = graphones[middle].Letter < letter ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>
    /// Extends every survivor by each of the graphones from <paramref name="first"/> up to <paramref name="end"/>.
    /// </summary>
    private void Advance(int first, int end)
    {
        int previous = _step;
        (_step, _bound) = (_paths.Count, Unbounded);
        for (; previous < _step; previous++)
        {
            Extend(previous, first, end);
        }

        while (_paths[^1].Cost > _paths[_step].Cost + _beam)
        {
            _paths.RemoveAt(_paths.Count - 1);
        }
    }

    /// <summary>A graphone takes its cost from the longest history that has an arc for it.</summary>
    private void Extend(int previous, int first, int end)
    {
        ReadOnlySpan<NgramState> states = model.States.Span;
        ReadOnlySpan<Graphone> graphones = model.Graphones.Span;
        ReadOnlySpan<uint> arcs = model.Arcs.Span;
        ReadOnlySpan<byte> costs = model.ArcCosts.Span,
            stressCosts = model.StressCosts.Span;
        _isTaken.AsSpan(first..end).Clear();
        (int cost, int state, int stresses, int next, _) = _paths[previous];
        ReadOnlySpan<byte> networkCosts =
            _network is null || first == 0 ? [] : _network.Before(next, first, end - first);
        for (
            bool isLast = false;
            !isLast && cost < _bound;
            (cost, state) = (cost + states[state].BackoffCost, states[state].Backoff)
        )
        {
            isLast = state == 0;
            ImageReader.Require(isLast || states[state].Backoff < state);
            int arc = states[state].FirstArc,
                arcEnd = states[state + 1].FirstArc;
            int found = arcs[arc..arcEnd].BinarySearch((uint)first << GraphoneModel.StateBits);
            for (arc += found < 0 ? ~found : found; arc < arcEnd && arcs[arc] >> GraphoneModel.StateBits < end; arc++)
            {
                int graphone = (int)(arcs[arc] >> GraphoneModel.StateBits),
                    total = cost + costs[arc] + (networkCosts.IsEmpty ? 0 : networkCosts[graphone - first]);
                if (total < _bound && !_isTaken[graphone])
                {
                    // A second stress is charged at once, so that the beam does not fill with such paths.
                    int count = Math.Min(2, stresses + graphones[graphone].PrimaryStresses);
                    total += (count == 2 ? stresses < 2 : graphone == 0) ? stressCosts[count] : 0;
                    Offer(
                        new Hypothesis(
                            total,
                            graphone == 0 ? 0 : (int)(arcs[arc] & ((1 << GraphoneModel.StateBits) - 1)),
                            count,
                            graphone,
                            previous
                        )
                    );
                }

                _isTaken[graphone] = true;
            }
        }
    }

    /// <summary>Keeps the step sorted and no wider than <see cref="Width"/>, with one path for each future.</summary>
    private void Offer(Hypothesis offered)
    {
        int place = _step;
        while (place < _paths.Count && !HaveOneFuture(_paths[place], offered))
        {
            place++;
        }

        if (place == _paths.Count && place - _step < Width)
        {
            _paths.Add(offered with { Cost = Unbounded });
        }

        Span<Hypothesis> paths = CollectionsMarshal.AsSpan(_paths);
        place = Math.Min(place, paths.Length - 1);
        if (offered.Cost >= paths[place].Cost)
        {
            return;
        }

        for (; place > _step && paths[place - 1].Cost > offered.Cost; place--)
        {
            paths[place] = paths[place - 1];
        }

        paths[place] = offered;
        _bound = Math.Min(paths[_step].Cost + _beam, paths.Length - _step == Width ? paths[^1].Cost : Unbounded);
    }

    private bool HaveOneFuture(in Hypothesis first, in Hypothesis second) =>
        first.State == second.State
        && first.Stresses == second.Stresses
        && (_network is null || first.Graphone == second.Graphone);

    private readonly record struct Hypothesis(int Cost, int State, int Stresses, int Graphone, int Previous);
}
