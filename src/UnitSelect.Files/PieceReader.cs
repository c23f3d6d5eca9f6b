using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace UnitSelect.Files;

/// <summary>Decodes a stream as it arrives, for <see cref="TextFile.ReadPieces"/>.</summary>
internal sealed class PieceReader(Stream stream, string name, Encoding? fallback)
{
    private const int BufferBytes = 1 << 14;

    // In UTF-8, a character has up to four bytes, of which all but the first lie in this range.
    private const int LongestCharacter = 4;
    private const byte FirstContinuation = 0x80;
    private const byte LastContinuation = 0xBF;

    private readonly byte[] _buffer = new byte[BufferBytes];

    // A sample of the pieces so far. It helps to tell a code page, or shows that a later fault is damaged UTF-8.
    private readonly List<byte> _earlier = [];
    private int _heldCount;
    private int _line = 1;

    public bool IsAtEnd { get; private set; }

    // The bytes that have arrived and are not yet decoded.
    private ReadOnlySpan<byte> Held => _buffer.AsSpan(0, _heldCount);

    /// <summary>Waits for more bytes, and returns the words that are then complete. There may be none.</summary>
    public string Read()
    {
        int count = stream.Read(_buffer.AsSpan(_heldCount));
        _heldCount += count;
        IsAtEnd = count == 0;
        if (_line == 1 && (TextBytes.IsGzip(Held) || TextDecoder.IsUtf16(Held)))
        {
            return TextDecoder.Decode(TakeRest(), name);
        }

        ReadOnlySpan<byte> piece = Held[..PieceLength()];
        if (!Utf8.IsValid(piece))
        {
            return DecodeRestInACodePage();
        }

        Remember(piece);
        string text = TextDecoder.Decode(piece, name, _line);
        _line += piece.Count((byte)'\n');
        Held[piece.Length..].CopyTo(_buffer);
        _heldCount -= piece.Length;
        return text;
    }

    private int PieceLength()
    {
        if (IsAtEnd)
        {
            return _heldCount;
        }

        int wordsEnd = Held.LastIndexOfAny((byte)' ', (byte)'\n') + 1;
        if (wordsEnd > 0 || _heldCount < BufferBytes)
        {
            return wordsEnd;
        }

        // A full buffer without a space is cut before its last character.
        int lastCharacter = Held.LastIndexOfAnyExceptInRange(FirstContinuation, LastContinuation);
        return Math.Max(_heldCount - LongestCharacter, lastCharacter);
    }

    // The sample is the start of the text, and the first piece that goes beyond ASCII.
    private void Remember(ReadOnlySpan<byte> piece)
    {
        if (_earlier.Count < BufferBytes || IsFirstBeyondAscii(piece))
        {
            _earlier.AddRange(piece);
        }
    }

    private bool IsFirstBeyondAscii(ReadOnlySpan<byte> piece) =>
        !Ascii.IsValid(piece) && Ascii.IsValid(CollectionsMarshal.AsSpan(_earlier));

    // The rest is decoded behind the sample, which is then cut off again.
    private string DecodeRestInACodePage()
    {
        byte[] sample = [.. _earlier, (byte)'\n'];
        int firstLine = _line - TextDecoder.CountLineEndings(Encoding.UTF8.GetString(sample));
        byte[] bytes = [.. sample, .. TakeRest()];
        string all = TextDecoder.Decode(bytes, name, firstLine, CodePages.IfClear(bytes) ?? fallback);
        return all[TextDecoder.Decode(sample, name).Length..];
    }

    private byte[] TakeRest()
    {
        IsAtEnd = true;
        return [.. Held, .. TextBytes.ReadToEnd(stream, name)];
    }
}
