using System.Globalization;

namespace UnitSelect.Text.Markup;

/// <summary>Errors and warnings about a document, each with the line and column of an offset into it.</summary>
internal sealed class DocumentMessages
{
    public const int MaxLength = 2_000_000;

    private const int MaxWarnings = 20;

    private readonly string _name;
    private readonly int _length;
    private readonly List<int> _lineStarts = [0];
    private readonly HashSet<string> _warned = [];

    /// <exception cref="InputException">The document is longer than <see cref="MaxLength"/>.</exception>
    public DocumentMessages(string document, string name)
    {
        if (document.Length > MaxLength)
        {
            throw InputException.In(name, $"a document is limited to {MaxLength} characters; divide it");
        }

        _name = name;
        _length = document.Length;
        for (int at = 0; at < document.Length; at++)
        {
            bool isLoneReturn = document[at] == '\r' && !document.AsSpan(at).StartsWith("\r\n");
            if (document[at] == '\n' || isLoneReturn)
            {
                _lineStarts.Add(at + 1);
            }
        }
    }

    public List<string> Warnings { get; } = [];

    /// <summary>Lines and columns count from 1.</summary>
    public int OffsetOf(int line, int column)
    {
        int lineStart = _lineStarts[Math.Clamp(line - 1, 0, _lineStarts.Count - 1)];
        return Math.Min(_length, lineStart + Math.Max(0, column - 1));
    }

    public InputException Error(int at, string cause) => new(Message(at, cause));

    /// <summary>Each cause is told once, and only the first few are.</summary>
    public void Warn(int at, string cause)
    {
        if (Warnings.Count < MaxWarnings && _warned.Add(cause))
        {
            Warnings.Add(Message(at, cause));
        }
    }

    private string Message(int at, string cause)
    {
        int line = _lineStarts.FindLastIndex(start => start <= at);
        int column = at - _lineStarts[line];
        return string.Create(CultureInfo.InvariantCulture, $"{_name}:{line + 1}:{column + 1}: {cause}");
    }
}
