using UnitSelect.Text.Storage;

namespace UnitSelect.Text.TextRules;

/// <summary>
/// The compiled patterns and number rules of a language. A rule is known by its place in <see cref="Code"/>. Immutable.
/// </summary>
internal sealed class RuleBook
{
    /// <summary>The pattern set that is tried at every token.</summary>
    public const int MainSet = 0;

    /// <summary>The number set that reads digits which no pattern explains.</summary>
    public const int DefaultNumberSet = 0;
    public const int MaxCaptures = 9;

    private readonly FlatArray<Instruction> _code;
    private readonly FlatArray<char> _text;
    private readonly FlatArray<NumberRule> _numberRules;
    private readonly FlatArray<char> _numberSets;
    private readonly StringTable _index;

    public RuleBook(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        _code = reader.NextArray<Instruction>();
        _text = reader.NextArray<char>();
        _numberRules = reader.NextArray<NumberRule>();
        _index = new StringTable(reader.Next());
        _numberSets = reader.NextArray<char>();
    }

    public ReadOnlySpan<Instruction> Code => _code.Span;

    /// <summary>Ordered by set and then by base.</summary>
    public ReadOnlySpan<NumberRule> NumberRules => _numberRules.Span;

    /// <summary>
    /// Stands in the index for every token of a kind that has no entry of its own. No token holds a control character.
    /// </summary>
    public static char KeyOf(TokenKind kind) => (char)(1 + (int)kind);

    /// <summary>Null if the pack has no number set of that name.</summary>
    public int? NumberSet(string name)
    {
        string[] names = new string(_numberSets.Span).Split('\n');
        int set = Array.IndexOf(names, name);
        return set >= 0 ? set : null;
    }

    public ReadOnlySpan<char> TextOf(in Instruction instruction) => _text.Span.Slice(instruction.A, instruction.B);

    /// <summary>The rules of a set that can start with a token, in the order of the file.</summary>
    public ReadOnlySpan<int> Candidates(int set, ReadOnlySpan<char> lowerCase, TokenKind kind)
    {
        ReadOnlySpan<int> rules = _index.Find<int>(lowerCase, set);
        return rules.IsEmpty ? _index.Find<int>([KeyOf(kind)], set) : rules;
    }
}
