namespace UnitSelect.Indexer.Dividing;

/// <summary>
/// One way through a stretch: its cost so far in nats, its first word, and the boundary at which the stretch before
/// ended.
/// </summary>
internal readonly record struct Reading(float Cost, int FirstWord, int Previous);

/// <summary>
/// Where a reader may be in a text after each stretch of speech. Boundary b lies before word b. Between two stretches
/// the reader may jump, at a cost: back for a retake, ahead past unread text, or away for words that the text lacks.
/// Jumps are bounded, so time and memory are linear in the speech.
/// </summary>
/// <param name="pauseCosts">The cost of a pause at each boundary.</param>
/// <param name="jumpCost">
/// A jump also costs the logarithm of its length, so that of two like passages the nearer wins.
/// </param>
internal sealed class ReadingLattice(float[] pauseCosts, float jumpCost)
{
    /// <summary>In words, either way.</summary>
    public const int LongestJump = 2000;

    // For the start and for each stretch so far, the best reading that ends at each boundary.
    private readonly List<Dictionary<int, Reading>> _exits = [new() { [0] = default }];
    private Dictionary<int, Reading> _open = [];

    /// <summary>Of the best path so far. Other costs are relative to it.</summary>
    public double Cost { get; private set; }

    /// <summary>The ways to begin the next stretch, in order of word.</summary>
    public IEnumerable<Reading> Entries()
    {
        int from = Best(_exits[^1]);
        int end = Math.Min(pauseCosts.Length, from + LongestJump);
        for (int word = Math.Max(0, from - LongestJump); word < end; word++)
        {
            float jump = Jump(from, word);
            yield return _exits[^1].TryGetValue(word, out Reading exit) && exit.Cost < jump
                ? new Reading(exit.Cost, word, word)
                : new Reading(jump, word, from);
        }
    }

    public void OfferExit(int boundary, Reading reading)
    {
        if (!_open.TryGetValue(boundary, out Reading rival) || reading.Cost < rival.Cost)
        {
            _open[boundary] = reading;
        }
    }

    /// <summary>Ends a stretch, which must have been offered an exit.</summary>
    public void Close()
    {
        int best = Best(_open);
        float least = _open[best].Cost;

        // An exit is of no use once it is cheaper to jump there from the best.
        var useful = _open.Where(exit => exit.Value.Cost - least < Jump(best, exit.Key));
        _exits.Add(useful.ToDictionary(exit => exit.Key, exit => exit.Value with { Cost = exit.Value.Cost - least }));
        _open = [];
        Cost += least;
    }

    /// <summary>The words of each stretch on the best path.</summary>
    public WordSpan[] Spans()
    {
        var spans = new WordSpan[_exits.Count - 1];
        int boundary = Best(_exits[^1]);
        for (int stretch = spans.Length - 1; stretch >= 0; stretch--)
        {
            Reading exit = _exits[stretch + 1][boundary];
            spans[stretch] = new WordSpan(exit.FirstWord, boundary);
            boundary = exit.Previous;
        }

        return spans;
    }

    private float Jump(int from, int to) => jumpCost + MathF.Log(1 + Math.Abs(to - from)) + pauseCosts[to];

    private static int Best(Dictionary<int, Reading> exits) => exits.MinBy(exit => (exit.Value.Cost, exit.Key)).Key;
}
