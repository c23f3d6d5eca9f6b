using System.Text;
using Markdig.Syntax;
using UnitSelect.Text.Layout;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>The spoken text of a Markdown document, with the place in the document of each character.</summary>
internal sealed class MarkdownText(string document, LanguagePack pack)
{
    private readonly StringBuilder _text = new();
    private readonly List<(int Start, int End)> _origins = [];
    private readonly LayoutFilter _filter = new(pack);
    private readonly PendingText _html = new();

    // Where the last character came from ends.
    private int End => _origins.Count > 0 ? _origins[^1].End : 0;

    public override string ToString() => _text.ToString();

    /// <summary>The part of the document that a part of the spoken text stands for. It is never empty.</summary>
    public SourceRange InDocument(SourceRange spoken)
    {
        int start = Math.Min(_origins[(int)spoken.Start].Start, document.Length - 1);
        int end = _origins[(int)spoken.Start + spoken.Length - 1].End;
        return new SourceRange(start, Math.Max(1, end - start));
    }

    /// <summary>Adds characters that are written in this order within a span, perhaps with markup among them.</summary>
    public void AddWritten(ReadOnlySpan<char> text, SourceSpan span)
    {
        (int at, int end) = Within(span);
        foreach (char character in text)
        {
            // A space may stand for a line end, so looking for one could pass over words.
            int distance = character == ' ' ? -1 : document.AsSpan(at, end - at).IndexOf(character);
            if (distance < 0)
            {
                Add(character, at, at);
                continue;
            }

            at += distance + 1;
            Add(character, at - 1, at);
        }
    }

    /// <summary>Adds characters that each stand for the whole of a span.</summary>
    public void AddStandIn(ReadOnlySpan<char> text, SourceSpan span)
    {
        (int start, int end) = Within(span);
        foreach (char character in text)
        {
            Add(character, start, end);
        }
    }

    /// <summary>Adds HTML, which is read as it is in plain text.</summary>
    public void AddHtml(SourceSpan span)
    {
        (int start, int end) = Within(span);
        _filter.Reset();
        _html.Clear();
        _html.Append(document.AsSpan(start, end - start));
        _html.IsComplete = true;
        while (!_html.IsEmpty && _filter.TryTake(_html, TextMode.Plain, out Step step))
        {
            AddStandIn(TextOf(step), new SourceSpan(start, start + step.Length - 1));
            start += step.Length;
        }
    }

    public void AddSpace() => Add(' ', End, End);

    public void AddPause()
    {
        Add(',', End, End);
        AddSpace();
    }

    public void EndSentence()
    {
        Add('\n', End, End);
        Add('\n', End, End);
    }

    private static string TextOf(Step step) =>
        step.Kind switch
        {
            StepKind.Drop => "",
            StepKind.Pause => ", ",
            StepKind.Break => "\n\n",
            _ when step.Character > char.MaxValue => char.ConvertFromUtf32(step.Character),
            _ => $"{(char)step.Character}",
        };

    private (int Start, int End) Within(SourceSpan span)
    {
        int start = Math.Clamp(span.Start, 0, document.Length);
        return (start, Math.Clamp(span.End + 1, start, document.Length));
    }

    private void Add(char character, int start, int end)
    {
        _text.Append(character);
        _origins.Add((start, end));
    }
}
