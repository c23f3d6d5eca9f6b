namespace UnitSelect.Text.Rewriting;

/// <summary>
/// Follows a <see cref="Rewriter"/>, and knows for each symbol the numbers of the rules that led to it, earliest first.
/// </summary>
internal sealed class RewriteTrace
{
    private List<int[]> _written = [];
    private readonly List<int> _marking = [];

    /// <summary>One for each symbol of the last result, or of the next input.</summary>
    public List<int[]> Histories { get; set; } = [];

    /// <summary>The rules that put marks into the last word. They gave no phone, but steered those that did.</summary>
    public IReadOnlyList<int> Marking => _marking;

    public void BeginWord(int length) => Histories = [.. Enumerable.Repeat<int[]>([], length)];

    public void Copy(int place) => _written.Add(Histories[place]);

    public void Write(int rule, int start, int length) =>
        _written.Add([.. Histories.Skip(start).Take(length).SelectMany(rules => rules).Distinct(), rule]);

    public void EndStage() => (Histories, _written) = (_written, []);

    public void EndWord(byte[] symbols)
    {
        _marking.Clear();
        _marking.AddRange(Histories.Where((_, i) => !Symbol.IsSound(symbols[i])).SelectMany(rules => rules).Distinct());
        Histories = [.. Histories.Where((_, i) => Symbol.IsSound(symbols[i]))];
    }
}
