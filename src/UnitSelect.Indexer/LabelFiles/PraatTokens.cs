using System.Globalization;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>
/// The data in a Praat text file: free-standing numbers, quoted strings and flags such as <c>&lt;exists&gt;</c>.
/// All else is commentary, which is why the long and short forms read alike.
/// </summary>
internal sealed class PraatTokens(string text, string path)
{
    private const int MostQuotedCharacters = 30;

    private int _at;

    /// <summary>The line of the last token, from 1.</summary>
    public int Line { get; private set; } = 1;

    public double ReadNumber()
    {
        ReadOnlySpan<char> token = Next();
        return LabelFileBuilder.TryParseTime(token, out double number) ? number : throw Unexpected("a number", token);
    }

    public int ReadCount()
    {
        ReadOnlySpan<char> token = Next();
        return int.TryParse(token, CultureInfo.InvariantCulture, out int count) && count >= 0
            ? count
            : throw Unexpected("a count", token);
    }

    public string ReadString()
    {
        ReadOnlySpan<char> token = Next();
        return token[0] == '"'
            ? token[1..^1].ToString().Replace("\"\"", "\"", StringComparison.Ordinal)
            : throw Unexpected("quoted text", token);
    }

    public bool ReadExists()
    {
        ReadOnlySpan<char> token = Next();
        return token switch
        {
            "<exists>" => true,
            "<absent>" => false,
            _ => throw Unexpected("<exists>", token),
        };
    }

    private ReadOnlySpan<char> Next()
    {
        while (_at < text.Length)
        {
            int start = _at;
            char first = text[start];
            _at++;
            switch (first)
            {
                case '"':
                    SkipString();
                    return text.AsSpan(start.._at);
                case (>= '0' and <= '9') or '-' or '+' or '.' or '<':
                    SkipUntil(char.IsWhiteSpace);
                    return text.AsSpan(start.._at);
                case '!':
                    // This starts a comment, which may hold numbers and quote marks.
                    SkipUntil(next => next == '\n');
                    break;
                case '\n' when _at < text.Length:
                    Line++;
                    break;
                case var _ when !char.IsWhiteSpace(first):
                    SkipUntil(char.IsWhiteSpace);
                    break;
            }
        }

        throw InputException.At(path, Line, "the file ends too early");
    }

    private void SkipUntil(Func<char, bool> isEnd)
    {
        while (_at < text.Length && !isEnd(text[_at]))
        {
            _at++;
        }
    }

    private void SkipString()
    {
        int start = _at;
        SkipPastQuoteMark();

        // A doubled quote mark is part of the text.
        while (_at < text.Length && text[_at] == '"')
        {
            _at++;
            SkipPastQuoteMark();
        }

        if (_at < text.Length && !char.IsWhiteSpace(text[_at]))
        {
            throw InputException.At(path, Line, "a quote mark is not closed, or one inside the text is not doubled");
        }

        Line += text.AsSpan(start.._at).Count('\n');
    }

    private void SkipPastQuoteMark()
    {
        int mark = text.IndexOf('"', _at);
        if (mark < 0)
        {
            throw InputException.At(path, Line, "a quote mark is not closed");
        }

        _at = mark + 1;
    }

    private InputException Unexpected(string expected, ReadOnlySpan<char> token)
    {
        string found = token[..Math.Min(token.Length, MostQuotedCharacters)].ToString().ReplaceLineEndings(" ");
        return InputException.At(path, Line, $"expected {expected}, found {found}");
    }
}
