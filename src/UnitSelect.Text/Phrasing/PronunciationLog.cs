using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Text.Phrasing;

/// <summary>Where a word's phones came from.</summary>
/// <param name="Source">What pronounced it.</param>
/// <param name="Marking">The numbers of the rules that put marks into it.</param>
/// <param name="Histories">For each phone, the numbers of the rules that wrote it, earliest first.</param>
internal sealed record WordOrigin(PronunciationSource Source, int[] Marking, int[][] Histories);

/// <summary>The origins of the words of the utterance that was read last. Not thread-safe.</summary>
internal sealed class PronunciationLog
{
    private readonly WordOrigin[] _words = new WordOrigin[Phraser.MaxWords];

    public RewriteTrace Trace { get; } = new();

    public WordOrigin this[int word] => _words[word];

    /// <summary>Notes what pronounced a word, and takes from the trace any rules that did.</summary>
    public void Pronounced(int word, PronunciationSource source, int phoneCount)
    {
        bool isByRules = source == PronunciationSource.Rules;
        var histories = new int[phoneCount][];
        for (int phone = 0; phone < phoneCount; phone++)
        {
            // An ending from suffixes.txt may follow the phones that rules gave, and has no history.
            int[]? history = isByRules ? Trace.Histories.ElementAtOrDefault(phone) : null;
            histories[phone] = history ?? [];
        }

        _words[word] = new WordOrigin(source, isByRules ? [.. Trace.Marking] : [], histories);
    }

    /// <summary>Gives the trace a history for each symbol of a phrase. The edges of its words have none.</summary>
    public void BeginPhrase(int first, int end)
    {
        int[] edge = [];
        Trace.Histories = [edge, .. _words[first..end].SelectMany(word => word.Histories.Append(edge))];
    }

    /// <summary>Takes a word's histories back from the trace. The word lies at that place in the phrase.</summary>
    public void Rewritten(int word, ReadOnlySpan<byte> phrase, Range place)
    {
        byte[] symbols = phrase[place].ToArray();
        int[][] histories = [.. Trace.Histories[place].Where((_, index) => Symbol.IsSound(symbols[index]))];
        _words[word] = _words[word] with { Histories = histories };
    }
}
