using System.Globalization;
using Markdig.Extensions.Tables;
using Markdig.Extensions.Yaml;
using Markdig.Helpers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace UnitSelect.Text.Markup;

/// <summary>Walks a parsed Markdown document, and writes what is spoken of it. Every block ends a sentence.</summary>
internal sealed class MarkdownFlattener(MarkdownText text)
{
    public void Add(Block block)
    {
        switch (block)
        {
            case YamlFrontMatterBlock or LinkReferenceDefinitionGroup:
                break;
            case HtmlBlock:
                text.AddHtml(block.Span);
                break;
            case CodeBlock code:
                AddCode(code);
                break;
            case TableRow row:
                AddRow(row);
                break;
            case ListBlock { IsOrdered: true } list:
                AddNumbered(list);
                break;
            case ContainerBlock container:
                AddAll(container);
                break;
            case LeafBlock { Inline: { } inline }:
                Add(inline);
                break;
        }

        text.EndSentence();
    }

    private void AddAll(ContainerBlock container)
    {
        foreach (Block block in container)
        {
            Add(block);
        }
    }

    private void AddCode(CodeBlock code)
    {
        for (int index = 0; index < code.Lines.Count; index++)
        {
            StringLine line = code.Lines.Lines[index];
            text.AddWritten(line.Slice.AsSpan(), new SourceSpan(line.Slice.Start, line.Slice.End));
            text.EndSentence();
        }
    }

    private void AddRow(TableRow row)
    {
        bool isFirst = true;
        foreach (ParagraphBlock cell in row.Descendants<ParagraphBlock>())
        {
            if (!isFirst)
            {
                text.AddPause();
            }

            Add(cell.Inline);
            isFirst = false;
        }
    }

    /// <summary>Items are counted on from the first, as they are shown, whatever their written numbers.</summary>
    private void AddNumbered(ListBlock list)
    {
        long number = long.Parse(list.OrderedStart ?? "1", CultureInfo.InvariantCulture);
        foreach (ListItemBlock item in list.OfType<ListItemBlock>())
        {
            int writtenDigits = item.Order.ToString(CultureInfo.InvariantCulture).Length;
            var label = new SourceSpan(item.Span.Start, item.Span.Start + writtenDigits - 1);
            text.AddStandIn(number.ToString(CultureInfo.InvariantCulture), label);
            text.AddPause();
            Add(item);
            number++;
        }
    }

    private void Add(Inline? inline)
    {
        switch (inline)
        {
            case LiteralInline literal:
                text.AddWritten(literal.Content.AsSpan(), inline.Span);
                break;
            case CodeInline code:
                text.AddWritten(code.Content, inline.Span);
                break;
            case AutolinkInline link:
                text.AddWritten(link.Url, inline.Span);
                break;
            case HtmlEntityInline entity:
                text.AddStandIn(entity.Transcoded.AsSpan(), inline.Span);
                break;
            case HtmlInline { Tag: "<sup>", NextSibling: LiteralInline raised } when IsExponent(inline, raised):
                text.AddStandIn("^", inline.Span);
                break;
            case HtmlInline:
                text.AddHtml(inline.Span);
                break;
            case LineBreakInline { IsHard: true }:
                text.EndSentence();
                break;
            case LineBreakInline:
                text.AddSpace();
                break;
            case ContainerInline container:
                AddAll(container);
                break;
        }
    }

    private void AddAll(ContainerInline container)
    {
        foreach (Inline inline in container)
        {
            Add(inline);
        }
    }

    /// <summary>Without a sign between them, the digits of a number and its power would make one number.</summary>
    private static bool IsExponent(Inline tag, LiteralInline raised) =>
        tag.PreviousSibling is LiteralInline before
        && before.Content.AsSpan() is [.., >= '0' and <= '9']
        && !char.IsLetter(raised.Content.CurrentChar);
}
