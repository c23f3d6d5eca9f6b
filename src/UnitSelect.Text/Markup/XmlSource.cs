using System.Xml;

namespace UnitSelect.Text.Markup;

/// <summary>
/// An XML document that is being read, with places in it for messages. It resolves nothing outside itself.
/// </summary>
internal sealed class XmlSource(string document, string name) : IDisposable
{
    private readonly DocumentMessages _messages = new(document, name);

    /// <summary>It ignores namespaces, so another engine's undeclared prefix is just part of an unknown name.</summary>
    public XmlTextReader Reader { get; } =
        new(new StringReader(document))
        {
            Namespaces = false,
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            EntityHandling = EntityHandling.ExpandEntities,
        };

    public List<string> Warnings => _messages.Warnings;

    /// <summary>Of the current node, in the document.</summary>
    public int Offset => _messages.OffsetOf(Reader.LineNumber, Reader.LinePosition);

    public void Dispose() => Reader.Dispose();

    /// <exception cref="InputException">The XML is malformed or has a DTD.</exception>
    public bool Read()
    {
        try
        {
            return Reader.Read();
        }
        catch (XmlException failure)
        {
            throw failure.LineNumber == 0 && document.IndexOf("<!DOCTYPE", StringComparison.Ordinal) is >= 0 and int at
                ? _messages.Error(at, "a DOCTYPE is not allowed: remove it")
                : _messages.Error(
                    _messages.OffsetOf(failure.LineNumber, failure.LinePosition),
                    $"malformed XML: {failure.Message.Split($" Line {failure.LineNumber}, position")[0]}"
                );
        }
    }

    /// <summary>Each character of the current text node, with the part of the document that wrote it.</summary>
    public IEnumerable<(char Character, int Start, int End)> Characters()
    {
        (int at, string text, bool hasEntities) = (Offset, Reader.Value, Reader.NodeType != XmlNodeType.CDATA);
        foreach (char character in text)
        {
            int end =
                hasEntities && at < document.Length && document[at] == '&' ? document.IndexOf(';', at) + 1 : at + 1;
            yield return (character, at, end);
            at = char.IsHighSurrogate(character) && end > at + 1 ? at : end;
        }
    }

    public InputException Error(string cause) => _messages.Error(Offset, cause);

    public void Warn(string cause) => _messages.Warn(Offset, cause);
}
