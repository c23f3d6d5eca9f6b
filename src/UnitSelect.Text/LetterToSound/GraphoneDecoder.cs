using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using UnitSelect.Text.Storage;
using static UnitSelect.Text.LetterToSound.GraphoneModel;

namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// Finds a word's most likely graphones by beam search, a letter at a time from the word's end. Holds scratch memory:
/// not thread-safe.
/// </summary>
internal sealed class GraphoneDecoder(GraphoneModel model)
{
    private readonly Beam _beam = new(model.HasNetwork);
    private readonly NetworkCosts? _network = model.HasNetwork ? new NetworkCosts(model) : null;
    private readonly List<char> _letters = [];
    private readonly List<ushort> _symbols = [];

    // For each graphone, whether a longer history of the hypothesis in hand has had an arc for it.
    private readonly bool[] _isTaken = new bool[model.Graphones.Span.Length];

    /// <summary>
    /// The symbols for a lower-case word, valid until the next call. Letters that the model never saw are silent.
    /// </summary>
    public ReadOnlySpan<ushort> Decode(ReadOnlySpan<char> word)
    {
        _beam.Start(model.StartState);
        ReadOnlySpan<char> letters = KnownLetters(word);
        _network?.Read(letters);
        for (int at = letters.Length - 1; at >= 0; at--)
        {
            _network?.MoveTo(at);
            Advance(FirstGraphoneFrom(letters[at]), FirstGraphoneFrom(letters[at] + 1));
        }

        Advance(Boundary, Boundary + 1);
        return BestSymbols();
    }

    /// <summary>The first of a state's arcs whose graphone is not below <paramref name="graphone"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstArcFrom(ReadOnlySpan<uint> arcs, int graphone)
    {
        int found = arcs.BinarySearch(PackedArc.Of(graphone, nextState: 0));
        return found < 0 ? ~found : found;
    }

    /// <summary>
    /// A word pays for its number of stresses once. That is at its edge, unless it has too many: a second stress is
    /// charged at once, so that the beam does not fill with such paths.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool PaysForStresses(int stressesBefore, int stresses, int graphone) =>
        stresses == ManyStresses ? stressesBefore < ManyStresses : graphone == Boundary;

    private ReadOnlySpan<char> KnownLetters(ReadOnlySpan<char> word)
    {
        Hangul.Decompose(word, _letters);
        Span<char> letters = CollectionsMarshal.AsSpan(_letters);
        int count = 0;
        foreach (char letter in letters)
        {
            if (FirstGraphoneFrom(letter) < FirstGraphoneFrom(letter + 1))
            {
                letters[count] = letter;
                count++;
            }
        }

        return letters[..count];
    }

    /// <summary>The first graphone whose letter is not below this one, by binary search.</summary>
    private int FirstGraphoneFrom(int letter)
    {
        ReadOnlySpan<Graphone> graphones = model.Graphones.Span;
        int low = Boundary + 1;
        int high = graphones.Length - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (graphones[middle].Letter < letter)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>
    /// Extends every survivor by each of the graphones from <paramref name="first"/> up to <paramref name="end"/>.
    /// </summary>
    private void Advance(int first, int end)
    {
        (int First, int End) survivors = _beam.BeginStep();
        for (int previous = survivors.First; previous < survivors.End; previous++)
        {
            Extend(previous, first, end);
        }

        _beam.EndStep();
    }

    /// <summary>
    /// Backs off through ever shorter histories. A graphone takes its cost from the longest that has an arc for it.
    /// </summary>
    private void Extend(int previous, int first, int end)
    {
        ReadOnlySpan<NgramState> states = model.States.Span;
        ReadOnlySpan<Graphone> graphones = model.Graphones.Span;
        ReadOnlySpan<uint> arcs = model.Arcs.Span;
        ReadOnlySpan<byte> arcCosts = model.ArcCosts.Span;
        ReadOnlySpan<byte> stressCosts = model.StressCosts.Span;
        _isTaken.AsSpan(first..end).Clear();

        Hypothesis path = _beam[previous];
        ReadOnlySpan<byte> networkCosts = NetworkCostsAfter(path, first, end);
        int cost = path.Cost;
        int state = path.State;
        while (cost < _beam.Bound)
        {
            NgramState history = states[state];
            ImageReader.Require(state == EmptyState || history.Backoff < state);
            int arcEnd = states[state + 1].FirstArc;
            int arc = history.FirstArc + FirstArcFrom(arcs[history.FirstArc..arcEnd], first);
            for (; arc < arcEnd && PackedArc.Graphone(arcs[arc]) < end; arc++)
            {
                int graphone = PackedArc.Graphone(arcs[arc]);
                int total = cost + arcCosts[arc] + (networkCosts.IsEmpty ? 0 : networkCosts[graphone - first]);
                if (total < _beam.Bound && !_isTaken[graphone])
                {
                    int stresses = Math.Min(ManyStresses, path.Stresses + graphones[graphone].PrimaryStresses);
                    total += PaysForStresses(path.Stresses, stresses, graphone) ? stressCosts[stresses] : 0;
                    int nextState = graphone == Boundary ? EmptyState : PackedArc.NextState(arcs[arc]);
                    _beam.Offer(new Hypothesis(total, nextState, stresses, graphone, previous));
                }

                _isTaken[graphone] = true;
            }

            if (state == EmptyState)
            {
                return;
            }

            cost += history.BackoffCost;
            state = history.Backoff;
        }
    }

    /// <summary>Empty if there is no network, and at the word's edge, where there is no choice.</summary>
    private ReadOnlySpan<byte> NetworkCostsAfter(in Hypothesis path, int first, int end) =>
        _network is null || first == Boundary ? [] : _network.Before(path.Graphone, first, end - first);

    /// <summary>The search ran from the word's end, so following the best path back gives the spoken order.</summary>
    private ReadOnlySpan<ushort> BestSymbols()
    {
        ReadOnlySpan<Graphone> graphones = model.Graphones.Span;
        ReadOnlySpan<ushort> symbols = model.GraphoneSymbols.Span;
        _symbols.Clear();
        for (int path = _beam.Best; path != Hypothesis.None; path = _beam[path].Previous)
        {
            int graphone = _beam[path].Graphone;
            _symbols.AddRange(symbols[graphones[graphone].FirstSymbol..graphones[graphone + 1].FirstSymbol]);
        }

        return CollectionsMarshal.AsSpan(_symbols);
    }
}
