using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Adds the reading of one say-as element to the text. It also tells how the language would read something, so that
/// no word of any language need be known here.
/// </summary>
internal sealed class SayAsWriter(LanguagePack pack, FlatText flat, SsmlStyle style, DocumentSpan span)
{
    public const string Cardinal = "cardinal";
    public const string Ordinal = "ordinal";

    public LanguagePack Pack => pack;

    /// <summary>Adds text for the pack's own patterns to read.</summary>
    public void AddText(string text) => flat.Add(text, style, span);

    public void AddWords(IEnumerable<string> words) => AddText($" {string.Join(' ', words)} ");

    public void Add(Insertion insertion) => flat.Add(insertion, style, span);

    /// <summary>Uses the pack's first number set if it has none of that name.</summary>
    public void AddNumber(long number, string set) => Add(Number(number, set));

    public bool HasNumberSet(string set) => pack.Rules.NumberSet(set) is not null;

    public List<string> WordsOf(string text) => CorpusWords.Of([text], pack);

    public List<string> WordsOf(long number, string set)
    {
        var queue = new WordQueue();
        Number(number, set).AddTo(queue, pack);
        return [.. Enumerable.Range(0, queue.Count).Select(index => queue.Spelling(index).ToString())];
    }

    /// <summary>The words that a joint adds between two texts. Empty if it changes how they are read.</summary>
    public List<string> WordsBetween(string before, string joint, string after)
    {
        List<string> head = WordsOf(before);
        List<string> tail = WordsOf(after);
        List<string> whole = WordsOf(before + joint + after);
        List<string> middle = [.. whole.Skip(head.Count).SkipLast(tail.Count)];
        return whole.SequenceEqual([.. head, .. middle, .. tail]) ? middle : [];
    }

    private Insertion.Number Number(long number, string set) =>
        new(number, pack.Rules.NumberSet(set) ?? RuleBook.DefaultNumberSet);
}
