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
        Opened,
        Intermediates,
        Parameters,
        Command,
    }

    /// <summary>Whether the next character of the text belongs to a sequence.</summary>
    public bool Takes(char character)
    {
        if (character == Escape)
        {
            (_state, _length) = (State.Opened, 0);
            return true;
        }

        return _state != State.Text && Continues(character);
    }

    private bool Continues(char character)
    {
        (bool takes, _state) = (_state, character) switch
        {
            _ when ++_length > MaxLength => (false, State.Text),
            (State.Command, '\a') => (true, State.Text),
            (_, < ' ') => (false, State.Text),
            (State.Command, _) or (State.Opened, ']') => (true, State.Command),
            (State.Opened, '[') or (State.Parameters, < '@') => (true, State.Parameters),
            (_, > ' ' and < '0') => (true, State.Intermediates),
            _ => (character is > ' ' and <= '~', State.Text),
        };
        return takes;
    }
}
