using System.Runtime.CompilerServices;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Normalizing;

/// <summary>
/// The latest tokens of a text with their characters, in a ring. Tokens are numbered from 0. Number
/// <see cref="Count"/> may be open, which means that characters can still be added to it.
/// </summary>
internal sealed class TokenWindow
{
    /// <summary>How many tokens are kept. It must be a power of two.</summary>
    public const int Size = 128;

    private readonly Token[] _tokens = new Token[Size];
    private readonly char[] _written = new char[Size * Token.MaxLength];
    private readonly char[] _lower = new char[Size * Token.MaxLength];

    // An apostrophe after the open word is held back, because only the next character tells if it is part of the word.
    private bool _holdsApostrophe;

    /// <summary>How many tokens have been closed.</summary>
    public long Count { get; private set; }

    public bool IsOpen { get; private set; }

    /// <summary>Whether a token is open, and no apostrophe is held back after it.</summary>
    public bool IsAtEndOfToken => IsOpen && !_holdsApostrophe;

    public ref readonly Token this[long index] => ref _tokens[Slot(index)];

    public ReadOnlySpan<char> Written(long index) => _written.AsSpan(Slot(index) * Token.MaxLength, this[index].Length);

    public ReadOnlySpan<char> Lower(long index) => _lower.AsSpan(Slot(index) * Token.MaxLength, this[index].Length);

    public void Clear()
    {
        Count = 0;
        IsOpen = false;
        _holdsApostrophe = false;
    }

    /// <summary>Whether a token of this kind is open, and has room for one more character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanExtend(TokenKind kind) =>
        IsOpen && this[Count].Kind == kind && this[Count].Length + (_holdsApostrophe ? 1 : 0) < Token.MaxLength;

    /// <summary>Closes any open token, and opens an empty one.</summary>
    public void Open(TokenKind kind, bool followsSpace, long position)
    {
        Close();
        _tokens[Slot(Count)] = new Token(kind, followsSpace, position);
        IsOpen = true;
    }

    /// <summary>Adds a character from this position of the text to the open token, after any held apostrophe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Extend(char character, long position)
    {
        if (_holdsApostrophe)
        {
            _holdsApostrophe = false;
            Append('\'', position);
        }

        Append(character, position);
    }

    /// <summary>False unless the apostrophe directly follows a letter of the open word.</summary>
    public bool TryHoldApostrophe()
    {
        if (!IsAtEndOfToken || this[Count].Kind != TokenKind.Word)
        {
            return false;
        }

        _holdsApostrophe = true;
        return true;
    }

    /// <summary>Takes the last character off the open token.</summary>
    public void RemoveLast()
    {
        ref Token token = ref _tokens[Slot(Count)];
        bool isCapital = Written(Count)[^1] != Lower(Count)[^1];
        token.Capitals -= isCapital ? 1 : 0;
        token.Length--;
    }

    /// <summary>Ends the open token, if there is one. An apostrophe that no letter followed becomes a symbol.</summary>
    public void Close()
    {
        if (!IsOpen)
        {
            return;
        }

        long end = this[Count].End;
        IsOpen = false;
        Count++;
        if (_holdsApostrophe)
        {
            _holdsApostrophe = false;
            _tokens[Slot(Count)] = new Token(TokenKind.Symbol, FollowsSpace: false, end);
            Append('\'', end);
            Count++;
        }
    }

    private static int Slot(long index) => (int)(index & (Size - 1));

    /// <summary>ASCII is by far the commonest, and needs no look-up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static char ToLower(char character)
    {
        if (!char.IsAscii(character))
        {
            return char.ToLowerInvariant(character);
        }

        return char.IsAsciiLetterUpper(character) ? (char)(character + ('a' - 'A')) : character;
    }

    private void Append(char character, long position)
    {
        ref Token token = ref _tokens[Slot(Count)];
        int at = (Slot(Count) * Token.MaxLength) + token.Length;
        char lower = ToLower(character);
        _written[at] = character;
        _lower[at] = lower;
        token.Length++;
        token.Capitals += lower == character ? 0 : 1;
        token.End = position + 1;
    }
}
