using UnitSelect.Engine.Format;

namespace UnitSelect.Engine.Units;

/// <summary>The words of a voice's recordings, found by key. Empty in a voice of release 1.0. Immutable.</summary>
internal sealed class WordTable
{
    private readonly Table<RecordedWord>? _words;
    private readonly Table<int>? _order;

    public WordTable(VoiceFile file)
    {
        if (file.Find(Section.Words) is not null)
        {
            _words = file.Table<RecordedWord>(Section.Words);
            _order = file.Table<int>(Section.WordOrder);
        }
    }

    /// <summary>In recording order.</summary>
    public ReadOnlySpan<RecordedWord> Words => _words is { } words ? words.Span : [];

    /// <summary>Indexes of <see cref="Words"/>, sorted by key and then by index.</summary>
    public ReadOnlySpan<int> Order => _order is { } order ? order.Span : [];

    public static int[] OrderOf(RecordedWord[] words) =>
        [.. Enumerable.Range(0, words.Length).OrderBy(word => words[word].Key)];

    /// <summary>The indexes of the words that have the key, ascending.</summary>
    public ReadOnlySpan<int> Instances(ulong key) =>
        key == RecordedWord.NoKey ? [] : Order[CountUpTo(key - 1)..CountUpTo(key)];

    /// <summary>The word before one in its recording; the default value if there is none.</summary>
    public RecordedWord Before(int word) => Words[word].Is(WordPlace.StartsRecording) ? default : Words[word - 1];

    /// <summary>The word after one in its recording; the default value if there is none.</summary>
    public RecordedWord After(int word) =>
        word + 1 == Words.Length || Words[word + 1].Is(WordPlace.StartsRecording) ? default : Words[word + 1];

    private int CountUpTo(ulong key)
    {
        ReadOnlySpan<RecordedWord> words = Words;
        ReadOnlySpan<int> order = Order;
        int low = 0;
        int high = order.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (words[order[middle]].Key <= key)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
