using System.Globalization;
using System.Text;
using UnitSelect.Files;
using UnitSelect.Text.Layout;
using UnitSelect.Text.Letters;
using UnitSelect.Text.Packs;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Normalizing;

/// <summary>
/// Cuts text into tokens on demand, a step of the <see cref="LayoutFilter"/> at a time, so that it cannot matter how
/// the text arrived. Tokens are numbered from 0, and only those in the <see cref="TokenWindow"/> are kept.
/// </summary>
internal sealed class Scanner(LanguagePack pack, Omissions omissions)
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

    private readonly Alphabet _alphabet = pack.Alphabet;
    private readonly PendingText _input = new();
    private readonly LayoutFilter _layout = new(pack);
    private readonly TokenWindow _tokens = new();
    private EscapeFilter _escapes;

    // The first and last place in the input of what is being scanned. They differ for an entity such as &eacute;.
    private long _start;
    private long _position;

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

    /// <summary>It may change only between texts. A reset makes it plain.</summary>
    public TextMode Mode { get; set; }

    public ref readonly Token this[long index] => ref _tokens[index];

    public ReadOnlySpan<char> Written(long index) => _tokens.Written(index);

    public ReadOnlySpan<char> Lower(long index) => _tokens.Lower(index);

    public void Append(ReadOnlySpan<char> text) => _input.Append(text);

    /// <summary>Puts a break after the text so far.</summary>
    public void Complete() => _input.IsComplete = true;

    public void Reset()
    {
        _input.Clear();
        _tokens.Clear();
        _escapes = default;
        _layout.Reset();
        Mode = TextMode.Plain;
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
        while (_tokens.Count <= index && !_input.IsEmpty)
        {
            _start = _input.Position;
            if (_escapes.Takes(_input[0]))
            {
                omissions.Add([EscapeFilter.Escape]);
                _input.Skip(1);
            }
            else if (_layout.TryTake(_input, Mode, out Step step))
            {
                _position = _input.Position - 1;
                Follow(step);
            }
            else
            {
                return false;
            }
        }

        if (_tokens.Count <= index && _input.IsComplete)
        {
            EndText();
        }

        return index < _tokens.Count;
    }

    private void Follow(Step step)
    {
        switch (step.Kind)
        {
            case StepKind.Say when step.Character <= char.MaxValue:
                Scan((char)step.Character);
                break;
            case StepKind.Say:
                ScanSurrogatePair(new Rune(step.Character));
                break;
            case StepKind.Name:
                Scan(LiteralMarks.Opening);
                Scan((char)step.Character);
                Scan(LiteralMarks.Closing);
                break;
            case StepKind.Pause:
                Scan(',');
                Scan(' ');
                break;
            case StepKind.Break:
                EndRun();
                break;
        }
    }

    private void ScanSurrogatePair(Rune character)
    {
        Span<char> pair = stackalloc char[2];
        character.EncodeToUtf16(pair);
        Scan(pair[0]);
        Scan(pair[1]);
    }

    private void Scan(char next)
    {
        if (_run >= MaxRun && !IsSpace(next) && !char.IsSurrogatePair(_previous, next))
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
            FoldAndPush(next);
        }
    }

    private void EndText()
    {
        _input.IsComplete = false;
        _layout.Reset();
        _escapes = default;
        EndRun();
    }

    private void EndRun()
    {
        _run = 0;
        DropPlus();
        AddBreak();
    }

    private void FoldAndPush(char character)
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

        Span<char> buffer = stackalloc char[Alphabet.MaxReplacement];
        int length = _alphabet.Fold(character, buffer);
        foreach (char folded in buffer[..length])
        {
            Push(folded);
        }
    }

    /// <summary>Null unless the accent and the open token's last letter make one that the alphabet reads.</summary>
    private char? ComposedWithPrevious(char accent)
    {
        bool followsLetter = _tokens.IsAtEndOfToken && _previous == _previousUnfolded && _alphabet.IsLetter(_previous);
        return followsLetter && Accents.Combine(_previous, accent) is char composed && _alphabet.Reads(composed)
            ? composed
            : null;
    }

    private void Push(char character)
    {
        _run++;
        if (_alphabet.HasStressMarks && TakesForStress(character))
        {
            return;
        }

        if (_alphabet.IsLetter(character))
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
        else if (_holdsPlus && _alphabet.IsLetter(character))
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
        if (token.Length is > 0 and < Token.MaxLength && _alphabet.IsVowel(token[^1]))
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
        _tokens.Open(kind, _sawSpace, _start);
        _sawSpace = false;
        _lineEnds = 0;
    }
}
