using System.Text;
using System.Xml;

namespace UnitSelect.Text.Markup;

/// <summary>
/// An XML document that is being read, with places in it for messages. It resolves nothing outside itself.
/// </summary>
internal sealed class XmlSource(string document, string name) : IDisposable
{
    private const int MaxDepth = 32;

    private readonly DocumentMessages _messages = new(document, name);

    // It ignores namespaces, so another engine's undeclared prefix is just part of an unknown name.
    // It never sees the prolog, so a DOCTYPE can neither be fetched nor declare an entity.
    private readonly XmlTextReader _reader = new(new StringReader(XmlProlog.Blank(document)))
    {
        Namespaces = false,
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        EntityHandling = EntityHandling.ExpandEntities,
    };

    public List<string> Warnings => _messages.Warnings;

    public bool IsAtElement => _reader.NodeType == XmlNodeType.Element;

    /// <summary>The name of the current element, with any prefix.</summary>
    public string Name => _reader.Name;

    /// <summary>The offset of the &lt; that opens the current element.</summary>
    public int ElementStart => Offset - "<".Length;

    // The offset of the current node in the document. For a tag, it is that of the name.
    private int Offset => _messages.OffsetOf(_reader.LineNumber, _reader.LinePosition);

    private bool IsAtText =>
        _reader.NodeType
            is XmlNodeType.Text
                or XmlNodeType.CDATA
                or XmlNodeType.Whitespace
                or XmlNodeType.SignificantWhitespace;

    public void Dispose() => _reader.Dispose();

    /// <summary>Moves to the next node. False at the end of the document.</summary>
    /// <exception cref="InputException">The XML is malformed.</exception>
    public bool Read()
    {
        try
        {
            return _reader.Read();
        }
        catch (XmlException failure)
        {
            throw Explain(failure);
        }
    }

    /// <summary>
    /// Reads to the end of the current element. <paramref name="onElement"/> must read to the end of each child.
    /// </summary>
    public void ReadChildren(Action onElement, Action onText)
    {
        if (_reader.Depth > MaxDepth)
        {
            throw Error($"elements are nested more than {MaxDepth} deep");
        }

        if (_reader.IsEmptyElement)
        {
            return;
        }

        while (Read() && _reader.NodeType != XmlNodeType.EndElement)
        {
            if (IsAtElement)
            {
                onElement();
            }
            else if (IsAtText)
            {
                onText();
            }
        }
    }

    /// <summary>Reads to the end of the current element, and returns all its text and where the element lies.</summary>
    public (string Text, DocumentSpan Span) ReadInnerText()
    {
        int start = ElementStart;
        var text = new StringBuilder();
        void Gather() => ReadChildren(onElement: Gather, onText: () => text.Append(_reader.Value));
        Gather();
        return (text.ToString(), new DocumentSpan(start, Offset + Name.Length + ">".Length));
    }

    /// <summary>Each character of the current text node, with the part of the document that wrote it.</summary>
    public IEnumerable<(char Character, DocumentSpan Span)> Characters()
    {
        int at = Offset;
        bool hasEntities = _reader.NodeType != XmlNodeType.CDATA;
        foreach (char character in _reader.Value)
        {
            bool isEntity = hasEntities && at < document.Length && document[at] == '&';
            int end = isEntity ? document.IndexOf(';', at) + 1 : at + 1;
            yield return (character, new DocumentSpan(at, end));

            // One entity writes both halves of a surrogate pair.
            bool entityGoesOn = char.IsHighSurrogate(character) && end > at + 1;
            if (!entityGoesOn)
            {
                at = end;
            }
        }
    }

    /// <summary>An attribute of the current element, or null.</summary>
    public string? Attribute(string attribute) => _reader.GetAttribute(attribute);

    /// <summary>What <paramref name="parse"/> makes of an attribute in lower case, or null if there is none.</summary>
    /// <exception cref="InputException">The parser gave null.</exception>
    public float? ParsedAttribute(string attribute, Func<string, float?> parse)
    {
        if (Attribute(attribute) is not { } value)
        {
            return null;
        }

        return parse(value.Trim().ToLowerInvariant()) ?? throw InvalidAttribute(attribute);
    }

    public string RequiredAttribute(string attribute) =>
        Attribute(attribute) ?? throw Error($"<{Name}> needs the attribute {attribute}");

    public InputException InvalidAttribute(string attribute) =>
        Error($"\"{Attribute(attribute)}\" is not a value for {attribute} of <{Name}>");

    public InputException Error(string cause) => _messages.Error(Offset, cause);

    public void Warn(string cause) => _messages.Warn(Offset, cause);

    private InputException Explain(XmlException failure)
    {
        // The reader refuses a DOCTYPE that is not in the prolog without saying where it is.
        int doctype = XmlProlog.Blank(document).IndexOf("<!DOCTYPE", StringComparison.Ordinal);
        if (failure.LineNumber == 0 && doctype >= 0)
        {
            return _messages.Error(doctype, "a DOCTYPE must be closed, and come before <speak>");
        }

        string withoutPlace = failure.Message.Split($" Line {failure.LineNumber}, position")[0];
        int at = _messages.OffsetOf(failure.LineNumber, failure.LinePosition);
        return _messages.Error(at, $"malformed XML: {withoutPlace}");
    }
}
