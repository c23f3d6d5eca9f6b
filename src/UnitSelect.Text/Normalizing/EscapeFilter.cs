namespace UnitSelect.Text.Normalizing;

/// <summary>
/// Recognises a terminal's escape sequences, such as colours and links, a character at a time. The default value is
/// outside one.
/// </summary>
internal struct EscapeFilter
{
    public const char Escape = '\e';

    // A sequence that is never closed must not swallow the rest of the text.
    private const int MaxLength = 2048;

    private State _state;
    private int _length;

    private enum State
    {
        Text,

        /// <summary>Just after the escape character.</summary>
        Opened,

        /// <summary>Among the punctuation marks before a sequence's last character.</summary>
        Intermediates,

        /// <summary>After a [, as in a colour.</summary>
        Parameters,

        /// <summary>After a ], as in a link. A bell ends it.</summary>
        Command,
    }

    /// <summary>Whether the next character of the text belongs to a sequence.</summary>
    public bool Takes(char character)
    {
        if (character == Escape)
        {
            _state = State.Opened;
            _length = 0;
            return true;
        }

        return _state != State.Text && Continues(character);
    }

    private bool Continues(char character)
    {
        _length++;
        State before = _state;
        if (_length > MaxLength)
        {
            _state = State.Text;
            return false;
        }

        _state = After(before, character);
        return _state != State.Text || IsLast(before, character);
    }

    private static State After(State state, char character) =>
        (state, character) switch
        {
            (_, < ' ') => State.Text,
            (State.Command, _) or (State.Opened, ']') => State.Command,
            (State.Opened, '[') or (State.Parameters, < '@') => State.Parameters,
            (_, > ' ' and < '0') => State.Intermediates,
            _ => State.Text,
        };

    /// <summary>Whether the character that ends a sequence is part of it, and does not just break it off.</summary>
    private static bool IsLast(State state, char character) =>
        state == State.Command ? character == '\a' : character is > ' ' and <= '~';
}
