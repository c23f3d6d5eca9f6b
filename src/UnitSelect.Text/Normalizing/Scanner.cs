using System.Globalization;
using UnitSelect.Files;
using UnitSelect.Text.Letters;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Normalizing;

/// <summary>
/// Cuts text into tokens on demand, a character at a time, so that it cannot matter how the text arrived. Tokens
/// are numbered from 0, and only those in the <see cref="TokenWindow"/> are kept.
/// </summary>
internal sealed class Scanner(Alphabet alphabet, Omissions omissions)
{
    /// <summary>
    /// The most characters that are read between two spaces. More are data, and would take hours to say.
    /// </summary>
    public const int MaxRun = 500;

    private const int LineEndsOfBreak = 2;
    private const char SoftHyphen = '\u00AD';
    private const char ByteOrderMark = '\uFEFF';
    private const char NextLine = '\u0085';
    private const char LineSeparator = '\u2028';
    private const char ParagraphSeparator = '\u2029';

    private readonly PendingText _input = new();
    private readonly TokenWindow _tokens = new();
    private EscapeFilter _escapes;
    private long _position;
    private bool _mustEnd;

    // What has been seen since the last token was opened.
    private bool _sawSpace = true;
    private int _lineEnds;

    // The characters since the last space.
    private int _run;

    // A + is held back until the next character tells if it marks stress.
    private bool _holdsPlus;

    // The last character, after and before the alphabet folded it.
    private char _previous;
    private char _previousUnfolded;

    /// <summary>Set when a token was wanted that the text so far does not settle.</summary>
    public bool IsStarved { get; set; }

    public ref readonly Token this[long index] => ref _tokens[index];

    public ReadOnlySpan<char> Written(long index) => _tokens.Written(index);

    public ReadOnlySpan<char> Lower(long index) => _tokens.Lower(index);

    public void Append(ReadOnlySpan<char> text) => _input.Append(text);

    /// <summary>Puts a break after the text so far.</summary>
    public void Complete() => _mustEnd = true;

    public void Reset()
    {
        _input.Clear();
        _tokens.Clear();
        _escapes = default;
        _position = 0;
        _mustEnd = false;
        _sawSpace = true;
        _lineEnds = 0;
        _run = 0;
        _holdsPlus = false;
        _previous = '\0';
    }

    /// <summary>Whether the token is there; if not, the scanner is starved.</summary>
    public bool Has(long index)
    {
        bool isThere = index < _tokens.Count || TryScanTo(index);
        IsStarved |= !isThere;
        return isThere;
    }

    /// <summary>Whether space is known to precede a token, which can be so before the token has arrived.</summary>
    public bool FollowsSpace(long index)
    {
        if (index < _tokens.Count || TryScanTo(index))
        {
            return this[index].FollowsSpace;
        }

        bool isNext = index == _tokens.Count;
        return isNext && (_tokens.IsOpen ? this[index].FollowsSpace : _sawSpace);
    }

    private static bool IsSpace(char character) => char.IsWhiteSpace(character) || char.IsControl(character);

    /// <summary>Whether it is invisible, and not one of the two such characters that are ordinary in text.</summary>
    private static bool IsHidden(char character) =>
        char.GetUnicodeCategory(character) == UnicodeCategory.Format && character is not (SoftHyphen or ByteOrderMark);

    private bool TryScanTo(long index)
    {
        Span<char> folded = stackalloc char[Alphabet.MaxReplacement];
        for (; _tokens.Count <= index && !_input.IsEmpty; _position++)
        {
            char next = _input.Take();
            if (_escapes.Takes(next))
            {
                omissions.Add([EscapeFilter.Escape]);
            }
            else if (_run >= MaxRun && !IsSpace(next) && !char.IsSurrogatePair(_previous, next))
            {
                omissions.SkippedLength++;
            }
            else if (char.IsAscii(next))
            {
                _previousUnfolded = next;
                Push(next);
            }
            else
            {
                FoldAndPush(next, folded);
            }
        }

        if (_tokens.Count <= index && _mustEnd)
        {
            EndText();
        }

        return index < _tokens.Count;
    }

    private void EndText()
    {
        _mustEnd = false;
        _run = 0;
        _escapes = default;
        DropPlus();
        AddBreak();
    }

    private void FoldAndPush(char character, Span<char> buffer)
    {
        // A combining accent makes one letter with the one before it, so that one is taken back.
        if (ComposedWithPrevious(character) is char composed)
        {
            _tokens.RemoveLast();
            character = composed;
        }

        _previousUnfolded = character;
        if (IsHidden(character))
        {
            omissions.Add([character]);
        }

        int length = alphabet.Fold(character, buffer);
        foreach (char folded in buffer[..length])
        {
            Push(folded);
        }
    }

    /// <summary>Null unless the accent and the open token's last letter make one that the alphabet reads.</summary>
    private char? ComposedWithPrevious(char accent)
    {
        bool followsLetter = _tokens.IsAtEndOfToken && _previous == _previousUnfolded && alphabet.IsLetter(_previous);
        return followsLetter && Accents.Combine(_previous, accent) is char composed && alphabet.Reads(composed)
            ? composed
            : null;
    }

    private void Push(char character)
    {
        _run++;
        if (alphabet.HasStressMarks && TakesForStress(character))
        {
            return;
        }

        if (alphabet.IsLetter(character))
        {
            Continue(TokenKind.Word, character);
        }
        else if (IsSpace(character))
        {
            AddSpace(character);
        }
        else if (char.IsAsciiDigit(character))
        {
            Continue(TokenKind.Digits, character);
        }
        else if (character != '\'' || !_tokens.TryHoldApostrophe())
        {
            AddSymbol(character);
        }

        _previous = character;
    }

    /// <summary>
    /// A + before a vowel and an acute after it both leave one mark after the vowel. A mark that has no vowel is
    /// dropped, and does not split its word.
    /// </summary>
    private bool TakesForStress(char character)
    {
        if (character == '+')
        {
            _holdsPlus = true;
        }
        else if (character == Alphabet.StressMark)
        {
            MarkStress();
        }
        else if (_holdsPlus && alphabet.IsLetter(character))
        {
            _holdsPlus = false;
            _previous = character;
            Continue(TokenKind.Word, character);
            MarkStress();
        }
        else
        {
            DropPlus();
            return false;
        }

        return true;
    }

    private void MarkStress()
    {
        ReadOnlySpan<char> token = _tokens.IsAtEndOfToken ? Lower(_tokens.Count) : [];
        if (token.Length is > 0 and < Token.MaxLength && alphabet.IsVowel(token[^1]))
        {
            _previous = Alphabet.StressMark;
            _tokens.Extend(Alphabet.StressMark, _position);
        }
    }

    private void DropPlus()
    {
        if (_holdsPlus)
        {
            omissions.Add("+");
            _holdsPlus = false;
        }
    }

    private void Continue(TokenKind kind, char character)
    {
        if (!_tokens.CanExtend(kind))
        {
            Open(kind);
        }

        _tokens.Extend(character, _position);
    }

    /// <summary>A symbol is one character, which may be a surrogate pair.</summary>
    private void AddSymbol(char character)
    {
        if (!_tokens.IsOpen || !char.IsSurrogatePair(_previous, character))
        {
            Open(TokenKind.Symbol);
        }

        _tokens.Extend(character, _position);
        if (!char.IsHighSurrogate(character))
        {
            _tokens.Close();
        }
    }

    private void AddSpace(char character)
    {
        if (!char.IsWhiteSpace(character))
        {
            omissions.Add([character]);
        }

        _tokens.Close();
        _sawSpace = true;
        _run = 0;
        _lineEnds += character switch
        {
            '\n' when _previous == '\r' => 0,
            '\n' or '\r' or NextLine or LineSeparator => 1,
            '\f' or ParagraphSeparator => LineEndsOfBreak,
            _ => 0,
        };
        if (_lineEnds >= LineEndsOfBreak)
        {
            AddBreak();
        }
    }

    /// <summary>A break counts as having space on both sides.</summary>
    private void AddBreak()
    {
        _sawSpace = true;
        Open(TokenKind.Break);
        _tokens.Close();
        _sawSpace = true;
    }

    private void Open(TokenKind kind)
    {
        _tokens.Open(kind, _sawSpace, _position);
        _sawSpace = false;
        _lineEnds = 0;
    }
}
