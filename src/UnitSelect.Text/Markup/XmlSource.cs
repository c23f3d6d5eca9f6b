using System.Globalization;
using System.Xml;

namespace UnitSelect.Text.Markup;

/// <summary>An XML document that is being read, with places in it for messages. It resolves nothing outside itself.</summary>
internal sealed class XmlSource : IDisposable
{
    private const int MaxWarnings = 20;

    private readonly string _document;
    private readonly string _name;
    private readonly List<int> _lineStarts = [0];
    private readonly HashSet<string> _warned = [];

    public XmlSource(string document, string name)
    {
        (_document, _name) = (document, name);
        for (int at = 0; at < document.Length; at++)
        {
            if (document[at] == '\n' || (document[at] == '\r' && !document.AsSpan(at).StartsWith("\r\n")))
            {
                _lineStarts.Add(at + 1);
            }
        }

        // Without namespaces, another engine's undeclared prefix is just part of an unknown name.
        Reader = new XmlTextReader(new StringReader(document))
        {
            Namespaces = false,
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            EntityHandling = EntityHandling.ExpandEntities,
        };
    }

    public XmlTextReader Reader { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Of the current node, in the document.</summary>
    public int Offset => Math.Min(_document.Length, _lineStarts[Math.Clamp(Reader.LineNumber - 1, 0, _lineStarts.Count - 1)] + Math.Max(0, Reader.LinePosition - 1));

    public void Dispose() => Reader.Dispose();

    /// <exception cref="InputException">The XML is malformed or has a DTD.</exception>
    public bool Read()
    {
        try
        {
            return Reader.Read();
        }
        catch (XmlException failure) when (failure.LineNumber == 0 && _document.IndexOf("<!DOCTYPE", StringComparison.Ordinal) is >= 0 and int at)
        {
            int line = _lineStarts.FindLastIndex(start => start <= at);
            throw new InputException(Message(line + 1, at + 1 - _lineStarts[line], "a DOCTYPE is not allowed: remove it"), failure);
        }
        catch (XmlException failure)
        {
            string cause = failure.Message.Split($" Line {failure.LineNumber}, position")[0];
            throw new InputException(Message(Math.Max(1, failure.LineNumber), Math.Max(1, failure.LinePosition), $"malformed XML: {cause}"), failure);
        }
    }

    /// <summary>Each character of the current text node, with the part of the document that wrote it.</summary>
    public IEnumerable<(char Character, int Start, int End)> Characters()
    {
        (int at, string text, bool hasEntities) = (Offset, Reader.Value, Reader.NodeType != XmlNodeType.CDATA);
        foreach (char character in text)
        {
            int end = hasEntities && at < _document.Length && _document[at] == '&' ? _document.IndexOf(';', at) + 1 : at + 1;
            yield return (character, at, end);
            at = char.IsHighSurrogate(character) && end > at + 1 ? at : end;
        }
    }

    public InputException Error(string cause) => new(Message(Reader.LineNumber, Reader.LinePosition, cause));

    /// <summary>Each cause is told once, and only the first few are.</summary>
    public void Warn(string cause)
    {
        if (Warnings.Count < MaxWarnings && _warned.Add(cause))
        {
            Warnings.Add(Message(Reader.LineNumber, Reader.LinePosition, cause));
        }
    }

    private string Message(int line, int column, string cause) => string.Create(CultureInfo.InvariantCulture, $"{_name}:{line}:{column}: {cause}");
}
