using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Syntax;
using UnitSelect.Text.Borrowing;
using UnitSelect.Text.Layout;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>Reads a Markdown document into utterances whose words point into it.</summary>
/// <param name="pack">The language.</param>
/// <param name="map">The map to the phones of a borrowed voice, or null.</param>
internal sealed class MarkdownReader(LanguagePack pack, PhoneMap? map)
{
    /// <param name="document">The Markdown.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="reader">A fresh reader of the language, which then knows what was left unspoken.</param>
    /// <exception cref="InputException">The document is nested too deeply.</exception>
    public Script Read(string document, string name, UtteranceReader reader)
    {
        var text = new MarkdownText(document, pack);
        new MarkdownFlattener(text).Add(Parse(document, name));
        reader.Mode = TextMode.Parsed;
        List<Utterance> utterances = reader.ReadWhole(text.ToString());
        if (map is not null)
        {
            utterances = utterances.ConvertAll(map.Apply);
        }

        utterances.ForEach(utterance => utterance.MoveSources(text.InDocument));
        return new Script(utterances, Warnings: []);
    }

    private static MarkdownDocument Parse(string document, string name)
    {
        MarkdownPipeline pipeline = new MarkdownPipelineBuilder()
            .UsePreciseSourceLocation()
            .UseYamlFrontMatter()
            .UsePipeTables()
            .UseTaskLists()
            .UseFootnotes()
            .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
            .Build();
        try
        {
            return Markdown.Parse(document, pipeline);
        }
        catch (ArgumentException)
        {
            throw InputException.In(name, "the Markdown is nested too deeply, or has too large a table");
        }
    }
}
