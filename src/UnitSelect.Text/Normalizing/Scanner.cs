using System.Globalization;
using UnitSelect.Files;
using UnitSelect.Text.Letters;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Normalizing;

/// <summary>
/// Cuts text into tokens on demand, a character at a time, so that it cannot matter how the text arrived. Tokens
/// are numbered from 0, and only the latest <see cref="Window"/> are kept.
/// </summary>
internal sealed class Scanner(Alphabet alphabet, Omissions omissions)
{
    public const int Window = 128;

    /// <summary>
    /// The most characters that are read between two spaces. More are data, and would take hours to say.
    /// </summary>
    public const int MaxRun = 500;

    private readonly Token[] _tokens = new Token[Window];
    private readonly char[] _written = new char[Window * Token.MaxLength];
    private readonly char[] _lower = new char[Window * Token.MaxLength];
    private readonly PendingText _input = new();
    private long _position;

    // Token number _count is being built if _isOpen.
    private long _count;
    private bool _isOpen;
    private bool _heldApostrophe;
    private bool _heldPlus;
    private bool _sawSpace = true;
    private int _lineEnds;
    private char _previous;

    // The last character before folding.
    private char _base;
    private bool _mustEnd;
    private int _run;
    private EscapeFilter _escapes;

    /// <summary>Set when a token was wanted that the text so far does not settle.</summary>
    public bool IsStarved { get; set; }

    public ref readonly Token this[long index] => ref _tokens[Slot(index)];

    public ReadOnlySpan<char> Written(long index) => _written.AsSpan(Slot(index) * Token.MaxLength, this[index].Length);

    public ReadOnlySpan<char> Lower(long index) => _lower.AsSpan(Slot(index) * Token.MaxLength, this[index].Length);

    public void Append(ReadOnlySpan<char> text) => _input.Append(text);

    public void Complete() => _mustEnd = true;

    public void Reset()
    {
        (_position, _count, _lineEnds, _previous) = (0, 0, 0, '\0');
        (_isOpen, _heldApostrophe, _sawSpace, _mustEnd) = (false, false, true, false);
        (_run, _escapes, _heldPlus) = (0, default, false);
        _input.Clear();
    }

    /// <summary>Whether the token is there; if not, the scanner is starved.</summary>
    public bool Has(long index)
    {
        bool isThere = index < _count || TryScanTo(index);
        IsStarved |= !isThere;
        return isThere;
    }

    /// <summary>Whether space is known to precede a token, which can be so before the token has arrived.</summary>
    public bool FollowsSpace(long index) =>
        index < _count || TryScanTo(index) || (index == _count && _isOpen)
            ? this[index].FollowsSpace
            : index == _count && _sawSpace;

    private static int Slot(long index) => (int)(index & (Window - 1));

    private static bool IsSpace(char character) => char.IsWhiteSpace(character) || char.IsControl(character);

    private bool TryScanTo(long index)
    {
        Span<char> folded = stackalloc char[Alphabet.MaxReplacement];
        for (; _count <= index && !_input.IsEmpty; _position++)
        {
            char next = _input.Take();
            if (_escapes.Takes(next))
            {
                omissions.Add([EscapeFilter.Escape]);
                continue;
            }

            if (_run >= MaxRun && !IsSpace(next) && !char.IsSurrogatePair(_previous, next))
            {
                omissions.SkippedLength++;
                continue;
            }

            if (next < 128)
            {
                Push(_base = next);
                continue;
            }

            _base = next = WithdrawBase(next) ?? next;

            // A soft hyphen and a byte-order mark are ordinary in text.
            if (char.GetUnicodeCategory(next) == UnicodeCategory.Format && next is not ('\u00AD' or '\uFEFF'))
            {
                omissions.Add([next]);
            }

            foreach (char character in folded[..alphabet.Fold(next, folded)])
            {
                Push(character);
            }
        }

        if (_count <= index && _mustEnd)
        {
            (_mustEnd, _run, _escapes) = (false, 0, default);
            DropPlus();
            AddBreak();
        }

        return index < _count;
    }

    // A combining accent makes one letter with the one before it, which is taken back so that the two can be read as
    // that.
    private char? WithdrawBase(char mark)
    {
        if (
            !_isOpen
            || _heldApostrophe
            || _previous != _base
            || !alphabet.IsLetter(_base)
            || Accents.Combine(_base, mark) is not char composed
            || !alphabet.Reads(composed)
        )
        {
            return null;
        }

        ref Token token = ref _tokens[Slot(_count)];
        token.Capitals -= Written(_count)[^1] == Lower(_count)[^1] ? 0 : 1;
        token.Length--;
        return composed;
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
        else if (character == '\'' && _isOpen && !_heldApostrophe && this[_count].Kind == TokenKind.Word)
        {
            _heldApostrophe = true;
        }
        else
        {
            AddSymbol(character);
        }

        _previous = character;
    }

    // Either way of marking stress leaves one mark after the vowel. A mark that has no vowel is dropped, and parts no
    // word.
    private bool TakesForStress(char character)
    {
        if (character == '+')
        {
            _heldPlus = true;
        }
        else if (character == Alphabet.StressMark)
        {
            MarkStress();
        }
        else if (_heldPlus && alphabet.IsLetter(character))
        {
            (_heldPlus, _previous) = (false, character);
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
        if (
            _isOpen
            && !_heldApostrophe
            && this[_count].Length is > 0 and < Token.MaxLength
            && alphabet.IsVowel(Lower(_count)[^1])
        )
        {
            Extend(_previous = Alphabet.StressMark);
        }
    }

    private void DropPlus()
    {
        omissions.Add(_heldPlus ? "+" : "");
        _heldPlus = false;
    }

    private void Continue(TokenKind kind, char character)
    {
        if (!_isOpen || this[_count].Kind != kind || this[_count].Length + (_heldApostrophe ? 1 : 0) >= Token.MaxLength)
        {
            Open(kind);
        }
        else if (_heldApostrophe)
        {
            _heldApostrophe = false;
            Extend('\'');
        }

        Extend(character);
    }

    private void AddSymbol(char character)
    {
        if (!_isOpen || !char.IsSurrogatePair(_previous, character))
        {
            Open(TokenKind.Symbol);
        }

        Extend(character);
        if (!char.IsHighSurrogate(character))
        {
            Close();
        }
    }

    private void AddSpace(char character)
    {
        if (!char.IsWhiteSpace(character))
        {
            omissions.Add([character]);
        }

        Close();
        (_sawSpace, _run) = (true, 0);
        int lineEnds = character switch
        {
            '\n' => _previous == '\r' ? 0 : 1,
            '\r' or '\u0085' or '\u2028' => 1,
            '\f' or '\u2029' => 2,
            _ => 0,
        };
        _lineEnds += lineEnds;
        if (_lineEnds >= 2)
        {
            AddBreak();
        }
    }

    private void AddBreak()
    {
        Close();
        _sawSpace = true;
        Open(TokenKind.Break);
        Close();
        _sawSpace = true;
    }

    private void Open(TokenKind kind)
    {
        Close();
        _tokens[Slot(_count)] = new Token(kind, _sawSpace, _position);
        (_isOpen, _sawSpace, _lineEnds) = (true, false, 0);
    }

    private void Extend(char character)
    {
        ref Token token = ref _tokens[Slot(_count)];
        int at = (Slot(_count) * Token.MaxLength) + token.Length++;
        char lower =
            character < 128
                ? (char.IsAsciiLetterUpper(character) ? (char)(character | 0x20) : character)
                : char.ToLowerInvariant(character);
        (_written[at], _lower[at]) = (character, lower);
        token.Capitals += lower == character ? 0 : 1;
        token.End = _position + 1;
    }

    /// <summary>An apostrophe that no letter followed becomes a symbol.</summary>
    private void Close()
    {
        if (!_isOpen)
        {
            return;
        }

        long end = this[_count++].End;
        _isOpen = false;
        if (_heldApostrophe)
        {
            _heldApostrophe = false;
            _tokens[Slot(_count)] = new Token(TokenKind.Symbol, FollowsSpace: false, end);
            Extend('\'');
            _tokens[Slot(_count++)].End = end + 1;
        }
    }
}
