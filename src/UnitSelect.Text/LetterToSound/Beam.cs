using System.Runtime.InteropServices;

namespace UnitSelect.Text.LetterToSound;

/// <summary>One way to read a word, from its end as far as the current letter.</summary>
/// <param name="State">The state of the n-gram.</param>
/// <param name="Stresses">Primary stresses so far, up to <see cref="GraphoneModel.ManyStresses"/>.</param>
/// <param name="Graphone">The one that was added last.</param>
/// <param name="Previous">The hypothesis that it extends, or <see cref="None"/>.</param>
internal readonly record struct Hypothesis(int Cost, int State, int Stresses, int Graphone, int Previous)
{
    public const int None = -1;
}

/// <summary>
/// The hypotheses that survive each step of a <see cref="GraphoneDecoder"/>, numbered through all steps. Those of one
/// step are sorted by cost. Not thread-safe.
/// </summary>
internal sealed class Beam(bool hasNetwork)
{
    private const int MostPerStep = 16;
    private const int Unbounded = int.MaxValue / 2;
    private const int NgramMarginNats = 8;

    // Two models' costs add up, and so spread further.
    private const int NetworkMarginNats = 16;

    private readonly List<Hypothesis> _paths = [];

    // A hypothesis that costs this much more than the best of its step is dropped.
    private readonly int _margin = (hasNetwork ? NetworkMarginNats : NgramMarginNats) * GraphoneModel.CostScale;

    /// <summary>The number of the newest step's first hypothesis, which is its cheapest.</summary>
    public int Best { get; private set; }

    /// <summary>A hypothesis that costs this much is not worth offering.</summary>
    public int Bound { get; private set; }

    public Hypothesis this[int number] => _paths[number];

    public void Start(int state)
    {
        _paths.Clear();
        _paths.Add(new Hypothesis(Cost: 0, state, Stresses: 0, GraphoneModel.Boundary, Hypothesis.None));
        Best = 0;
    }

    /// <summary>Returns the numbers of the hypotheses that the new step is to extend.</summary>
    public (int First, int End) BeginStep()
    {
        int first = Best;
        Best = _paths.Count;
        Bound = Unbounded;
        return (first, Best);
    }

    /// <summary>Keeps the hypothesis if it is among the cheapest, and the cheapest of those with its future.</summary>
    public void Offer(Hypothesis offered)
    {
        int place = PlaceToContest(offered);
        Span<Hypothesis> paths = CollectionsMarshal.AsSpan(_paths);
        if (offered.Cost >= paths[place].Cost)
        {
            return;
        }

        for (; place > Best && paths[place - 1].Cost > offered.Cost; place--)
        {
            paths[place] = paths[place - 1];
        }

        paths[place] = offered;
        bool isFull = paths.Length - Best == MostPerStep;
        Bound = Math.Min(paths[Best].Cost + _margin, isFull ? paths[^1].Cost : Unbounded);
    }

    public void EndStep()
    {
        while (_paths[^1].Cost > _paths[Best].Cost + _margin)
        {
            _paths.RemoveAt(_paths.Count - 1);
        }
    }

    /// <summary>
    /// The place of the hypothesis with the same future, or else a new place if there is room, or else that of the
    /// dearest.
    /// </summary>
    private int PlaceToContest(in Hypothesis offered)
    {
        for (int place = Best; place < _paths.Count; place++)
        {
            if (HaveSameFuture(_paths[place], offered))
            {
                return place;
            }
        }

        if (_paths.Count - Best < MostPerStep)
        {
            _paths.Add(offered with { Cost = Unbounded });
        }

        return _paths.Count - 1;
    }

    /// <summary>Whether every continuation costs both the same. A network also looks at the last graphone.</summary>
    private bool HaveSameFuture(in Hypothesis first, in Hypothesis second) =>
        first.State == second.State
        && first.Stresses == second.Stresses
        && (!hasNetwork || first.Graphone == second.Graphone);
}
