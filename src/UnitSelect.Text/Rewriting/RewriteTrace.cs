namespace UnitSelect.Text.Rewriting;

/// <summary>
/// Follows a <see cref="Rewriter"/>, and knows for each symbol the numbers of the rules that led to it, earliest first.
/// </summary>
internal sealed class RewriteTrace
{
    private readonly List<int> _marking = [];

    // The histories of what the current stage has written so far.
    private List<int[]> _written = [];

    /// <summary>One for each symbol of the last result, or of the next input.</summary>
    public List<int[]> Histories { get; set; } = [];

    /// <summary>The rules that put marks into the last word. They gave no phone, but steered those that did.</summary>
    public IReadOnlyList<int> Marking => _marking;

    public void BeginWord(int length) => Histories = [.. Enumerable.Repeat<int[]>([], length)];

    /// <summary>Notes that the symbol at a place of the input was kept.</summary>
    public void Copy(int place) => _written.Add(Histories[place]);

    /// <summary>Notes that a rule wrote a symbol, which inherits the histories of all that the rule read.</summary>
    public void Write(int rule, int start, int length) =>
        _written.Add([.. Merged(Histories.Skip(start).Take(length)), rule]);

    public void EndStage()
    {
        Histories = _written;
        _written = [];
    }

    /// <summary>Keeps the histories of the sounds, and moves the rest to <see cref="Marking"/>.</summary>
    public void EndWord(byte[] symbols)
    {
        _marking.Clear();
        _marking.AddRange(Merged(Histories.Where((_, at) => !Symbol.IsSound(symbols[at]))));
        Histories = [.. Histories.Where((_, at) => Symbol.IsSound(symbols[at]))];
    }

    private static IEnumerable<int> Merged(IEnumerable<int[]> histories) =>
        histories.SelectMany(rules => rules).Distinct();
}
