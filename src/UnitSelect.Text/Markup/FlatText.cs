using System.Text;
using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>The characters of a document from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct DocumentSpan(int Start, int End)
{
    public static DocumentSpan EmptyAt(int at) => new(at, at);
}

/// <summary>A break or a mark, before the character at <paramref name="Position"/>.</summary>
internal readonly record struct GapEvent(int Position, float? BreakMilliseconds = null, string? Mark = null);

/// <summary>A marked-up document as plain text, with what the markup says of each character kept beside it.</summary>
internal sealed class FlatText
{
    private readonly StringBuilder _text = new();

    // For each character, its style and the part of the document that it stands for.
    private readonly List<(SsmlStyle Style, DocumentSpan Span)> _origins = [];

    /// <summary>By the position of their <see cref="Insertion.Placeholder"/>.</summary>
    public Dictionary<long, Insertion> Insertions { get; } = [];

    /// <summary>The breaks and marks, in order.</summary>
    public List<GapEvent> Events { get; } = [];

    public override string ToString() => _text.ToString();

    public SsmlStyle StyleAt(long position) => _origins[(int)position].Style;

    /// <summary>The part of the document that a part of the plain text stands for.</summary>
    public SourceRange InDocument(SourceRange plain)
    {
        int start = _origins[(int)plain.Start].Span.Start;
        int end = _origins[(int)plain.Start + plain.Length - 1].Span.End;
        return new SourceRange(start, end - start);
    }

    /// <summary>Line ends become spaces, because only the markup says where paragraphs end.</summary>
    public void Add(char character, SsmlStyle style, DocumentSpan span)
    {
        bool isBlank = char.IsWhiteSpace(character) || character == Insertion.Placeholder;
        AddExactly(isBlank ? ' ' : character, style, span);
    }

    public void Add(string text, SsmlStyle style, DocumentSpan span)
    {
        foreach (char character in text)
        {
            Add(character, style, span);
        }
    }

    public void Add(Insertion insertion, SsmlStyle style, DocumentSpan span)
    {
        AddExactly(' ', style, span);
        Insertions[_text.Length] = insertion;
        AddExactly(Insertion.Placeholder, style, span);
    }

    public void AddMark(string name) => Events.Add(new GapEvent(_text.Length, Mark: name));

    /// <summary>A break always ends a word, and ends the phrase too if it has any length.</summary>
    public void AddBreak(float milliseconds, int at)
    {
        Events.Add(new GapEvent(_text.Length, milliseconds));
        if (milliseconds > 0)
        {
            Add(new Insertion.PhraseEnd(), SsmlStyle.Plain, DocumentSpan.EmptyAt(at));
        }

        Add(' ', SsmlStyle.Plain, DocumentSpan.EmptyAt(at));
    }

    /// <summary>Adds a blank line, which ends a sentence.</summary>
    public void EndSentence(int at)
    {
        AddExactly('\n', SsmlStyle.Plain, DocumentSpan.EmptyAt(at));
        AddExactly('\n', SsmlStyle.Plain, DocumentSpan.EmptyAt(at));
    }

    private void AddExactly(char character, SsmlStyle style, DocumentSpan span)
    {
        _text.Append(character);
        _origins.Add((style, span));
    }
}
