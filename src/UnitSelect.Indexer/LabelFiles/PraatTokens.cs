using System.Globalization;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>
/// The data in a Praat text file: free-standing numbers, quoted strings and flags such as <c>&lt;exists&gt;</c>.
/// All else is commentary, which is why the long and short forms read alike.
/// </summary>
internal sealed class PraatTokens(string text, string path)
{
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
        return token is "<exists>" || (token is "<absent>" ? false : throw Unexpected("<exists>", token));
    }

    private ReadOnlySpan<char> Next()
    {
        while (_at < text.Length)
        {
            int start = _at;
            char first = text[_at++];
            if (first == '"')
            {
                SkipString();
                return text.AsSpan(start.._at);
            }

            if (char.IsWhiteSpace(first))
            {
                Line += first == '\n' && _at < text.Length ? 1 : 0;
                continue;
            }

            while (_at < text.Length && (first == '!' ? text[_at] != '\n' : !char.IsWhiteSpace(text[_at])))
            {
                _at++;
            }

            if (char.IsAsciiDigit(first) || first is '-' or '+' or '.' or '<')
            {
                return text.AsSpan(start.._at);
            }
        }

        throw InputException.At(path, Line, "the file ends too early");
    }

    private void SkipString()
    {
        int start = _at;
        while (true)
        {
            _at = text.IndexOf('"', _at) + 1;
            if (_at == 0)
            {
                throw InputException.At(path, Line, "a quote mark is not closed");
            }

            if (_at == text.Length || text[_at] != '"')
            {
                break;
            }

            _at++;
        }

        if (_at < text.Length && !char.IsWhiteSpace(text[_at]))
        {
            throw InputException.At(path, Line, "a quote mark is not closed, or one inside the text is not doubled");
        }

        Line += text.AsSpan(start.._at).Count('\n');
    }

    private InputException Unexpected(string expected, ReadOnlySpan<char> token) =>
        InputException.At(
            path,
            Line,
            $"expected {expected}, found {token[..Math.Min(token.Length, 30)].ToString().ReplaceLineEndings(" ")}"
        );
}
