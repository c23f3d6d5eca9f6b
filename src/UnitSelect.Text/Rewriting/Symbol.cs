namespace UnitSelect.Text.Rewriting;

/// <summary>
/// Rules work on bytes: a letter's place in the alphabet counted from 1, a phone's code, or one of these.
/// </summary>
internal static class Symbol
{
    public const int Count = 256;
    public const byte WordEdge = 0;
    public const byte FirstMark = 243;
    public const byte FunctionWordStart = 253;
    public const byte PhraseEdge = 254;
    public const byte FunctionWordPhraseStart = 255;
    public const int MaxMarks = FunctionWordStart - FirstMark;

    /// <summary>The symbol of the letter at an index of the alphabet.</summary>
    public static byte OfLetter(int index) => (byte)(index + 1);

    /// <summary>The symbol of the mark at an index of the pack's marks.</summary>
    public static byte OfMark(int index) => (byte)(FirstMark + index);

    public static bool IsEdge(byte symbol) => symbol is WordEdge or >= FunctionWordStart;

    public static bool IsSound(byte symbol) => symbol is > WordEdge and < FirstMark;
}
