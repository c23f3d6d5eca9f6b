using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Layout;

/// <summary>Looks up the words on either side of a place in the text, such as the end of a line.</summary>
internal sealed class EdgeWords(LanguagePack pack)
{
    private const int MaxLength = WordQueue.MaxWordLength / 2;

    private readonly char[] _last = new char[MaxLength];
    private int _length;

    /// <summary>The letters that the text so far ends with. With a capital, they are in no class.</summary>
    private ReadOnlySpan<char> Last => _last.AsSpan(0, _length);

    /// <summary>Whether the last word is one like "the" or "of", which no heading or item ends with.</summary>
    public bool LastNeedsMore =>
        _length > 0
        && pack.Grammar.ClassOf(Last)
            is WordClass.Determiner
                or WordClass.Preposition
                or WordClass.Conjunction
                or WordClass.Possessive
                or WordClass.Auxiliary
                or WordClass.Modal;

    /// <summary>Learns the next character that is not a space.</summary>
    public void Note(char character, bool startsWord)
    {
        bool isLetter = char.IsLetter(character);
        if (startsWord || !isLetter)
        {
            _length = 0;
        }

        if (isLetter && _length < MaxLength)
        {
            _last[_length++] = character;
        }
    }

    /// <summary>The class of the word at an offset, in any case.</summary>
    public WordClass ClassAt(PendingText text, int start)
    {
        Span<char> word = stackalloc char[MaxLength];
        int length = CopyWord(text, start, word);
        return length == 0 ? WordClass.Content : pack.Grammar.ClassOf(word[..length]);
    }

    /// <summary>Whether the last word and the one at an offset are both listed, but not as one word.</summary>
    public bool AreSeparate(PendingText text, int start)
    {
        Span<char> both = stackalloc char[2 * MaxLength];
        Last.ToLowerInvariant(both);
        both = both[..(_length + CopyWord(text, start, both[_length..]))];
        return !pack.Lexicon.Contains(both)
            && pack.Lexicon.Contains(both[.._length])
            && pack.Lexicon.Contains(both[_length..]);
    }

    private static int CopyWord(PendingText text, int start, Span<char> lowerCase)
    {
        int end = text.Pass(start, char.IsLetter, MaxLength);
        return end == start ? 0 : text.Slice(start, end).ToLowerInvariant(lowerCase);
    }
}
