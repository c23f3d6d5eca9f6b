using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Homographs;

/// <summary>
/// Sorts words into kinds that behave alike, such as adverbs, so that what is learned next to one holds for the rest.
/// </summary>
/// <param name="table">From a word, or an ending, to the hash of its kind's name.</param>
internal sealed class WordKinds(StringTable table)
{
    public const int WordGroup = 0;
    public const int EndingGroup = 1;

    /// <summary>The kind of a word that is not listed, or has no listed ending.</summary>
    public const uint Unknown = 0;

    public const int MaxEndingLength = 5;

    private const int MinStemLength = 2;

    /// <summary>Fails as a look-up would if the table is damaged.</summary>
    public void Check() => table.Check(kind => kind.Length == sizeof(uint));

    public uint OfWord(ReadOnlySpan<char> word) => table.Find<uint>(word, WordGroup) is [uint kind] ? kind : Unknown;

    /// <summary>The longest listed ending decides.</summary>
    public uint OfEnding(ReadOnlySpan<char> word)
    {
        for (int start = Math.Max(MinStemLength, word.Length - MaxEndingLength); start < word.Length; start++)
        {
            if (table.Find<uint>(word[start..], EndingGroup) is [uint kind])
            {
                return kind;
            }
        }

        return Unknown;
    }
}
