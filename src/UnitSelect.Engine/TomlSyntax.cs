using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace UnitSelect.Engine;

/// <summary>Reads a user's TOML as a syntax tree, which keeps the line of every value.</summary>
internal static class TomlSyntax
{
    private const int MaxLength = 1 << 18;

    /// <summary>
    /// Errors call the file <paramref name="name"/>, and say that it should be <paramref name="kind"/>.
    /// </summary>
    public static DocumentSyntax Parse(string text, string name, string kind)
    {
        if (text.Length > MaxLength)
        {
            throw InputException.In(name, $"is too large for {kind} (over {MaxLength} characters)");
        }

        // Text pasted from a web page has no-break spaces.
        text = text.Replace('\u00A0', ' ');

        // Tomlyn throws if the text ends inside an escape.
        if (!text.EndsWith('\n'))
        {
            text += '\n';
        }

        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, name, validate: true);
        }
        catch (TomlException failure)
        {
            throw new InputException($"{name}: brackets are nested too deeply for {kind}", failure);
        }

        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            throw InputException.At(name, error.Span.Start.Line + 1, $"this is not valid TOML: {error.Message}");
        }

        return document;
    }

    /// <summary>The parts of a key without their quotes, joined by full stops.</summary>
    public static string NameOf(KeySyntax key)
    {
        static string? TextOf(BareKeyOrStringValueSyntax? part) =>
            part is BareKeySyntax bare ? bare.Key!.Text : ((StringValueSyntax)part!).Value;

        return string.Join('.', key.DotKeys.Select(item => TextOf(item.Key)).Prepend(TextOf(key.Key)));
    }

    /// <summary>Counted from 1.</summary>
    public static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;
}
