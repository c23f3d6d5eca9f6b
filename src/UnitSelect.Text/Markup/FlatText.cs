using System.Text;
using UnitSelect.Text.Normalizing;

namespace UnitSelect.Text.Markup;

/// <summary>A break or a mark, before the character at <paramref name="Position"/>.</summary>
internal readonly record struct GapEvent(int Position, float? BreakMilliseconds, string? Mark);

/// <summary>A marked-up document as plain text, with what the markup says of each character kept beside it.</summary>
internal sealed class FlatText
{
    public StringBuilder Text { get; } = new();

    /// <summary>For each character, its style and the part of the document that it stands for.</summary>
    public List<(SsmlStyle Style, int Start, int End)> Characters { get; } = [];

    /// <summary>By the position of their <see cref="Insertion.Placeholder"/>.</summary>
    public Dictionary<long, Insertion> Insertions { get; } = [];

    /// <summary>In order.</summary>
    public List<GapEvent> Events { get; } = [];

    /// <summary>Line ends become spaces: only the markup says where paragraphs end.</summary>
    public void Add(char character, SsmlStyle style, int start, int end) =>
        AddExactly(
            char.IsWhiteSpace(character) || character == Insertion.Placeholder ? " " : [character],
            style,
            start,
            end
        );

    public void Add(string text, SsmlStyle style, int start, int end)
    {
        foreach (char character in text)
        {
            Add(character, style, start, end);
        }
    }

    public void Add(Insertion insertion, SsmlStyle style, int start, int end)
    {
        Insertions[Text.Length + 1] = insertion;
        AddExactly([' ', Insertion.Placeholder], style, start, end);
    }

    public void EndSentence(int at) => AddExactly("\n\n", SsmlStyle.Plain, at, at);

    private void AddExactly(ReadOnlySpan<char> text, SsmlStyle style, int start, int end)
    {
        Text.Append(text);
        Characters.AddRange(Enumerable.Repeat((style, start, end), text.Length));
    }
}
