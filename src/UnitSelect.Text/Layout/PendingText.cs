namespace UnitSelect.Text.Layout;

/// <summary>The characters that have arrived but have not been scanned. Offsets count from the first.</summary>
internal sealed class PendingText
{
    // A pooled reader must not hold on to room for the longest book it ever read.
    private const int MaxKept = 1 << 16;

    private char[] _characters = new char[256];
    private int _read;
    private int _filled;

    public bool IsEmpty => _read == _filled;

    /// <summary>Where the first character is in the whole input.</summary>
    public long Position { get; private set; }

    /// <summary>Whether the text ends after these characters.</summary>
    public bool IsComplete { get; set; }

    /// <summary>Set when a character was wanted that may still arrive.</summary>
    public bool IsStarved { get; set; }

    /// <summary>Beyond the text so far, every character is a line feed.</summary>
    public char this[int offset]
    {
        get
        {
            if (offset < _filled - _read)
            {
                return _characters[_read + offset];
            }

            IsStarved |= !IsComplete;
            return '\n';
        }
    }

    /// <summary>The characters must have arrived.</summary>
    public ReadOnlySpan<char> Slice(int start, int end) => _characters.AsSpan(_read + start, end - start);

    public void Skip(int length)
    {
        _read += length;
        Position += length;
    }

    public void Append(ReadOnlySpan<char> text)
    {
        if (text.Length > _characters.Length - _filled)
        {
            MakeRoom(text.Length);
        }

        text.CopyTo(_characters.AsSpan(_filled));
        _filled += text.Length;
    }

    public void Clear()
    {
        _read = 0;
        _filled = 0;
        Position = 0;
        IsComplete = false;
        if (_characters.Length > MaxKept)
        {
            _characters = [];
        }
    }

    /// <summary>Moves the unread characters to the start, of a larger array if need be.</summary>
    private void MakeRoom(int length)
    {
        // Half as much again as is unread stays free, so that moving it costs a constant per character.
        int unread = _filled - _read;
        long needed = unread + (unread / 2L) + length;
        char[] target = needed <= _characters.Length ? _characters : new char[Math.Min(needed, Array.MaxLength)];
        _characters.AsSpan(_read, unread).CopyTo(target);
        _characters = target;
        _read = 0;
        _filled = unread;
    }
}
