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

    // An ending from suffixes.txt may follow the phones that rules gave.
    public void Pronounced(int word, PronunciationSource source, int phoneCount) =>
        _words[word] = new WordOrigin(
            source,
            source == PronunciationSource.Rules ? [.. Trace.Marking] : [],
            [
                .. Enumerable
                    .Range(0, phoneCount)
                    .Select(phone =>
                        source == PronunciationSource.Rules ? Trace.Histories.ElementAtOrDefault(phone) ?? [] : []
                    ),
            ]
        );

    public void BeginPhrase(int first, int end) =>
        Trace.Histories = [
            [],
            .. _words[first..end].SelectMany(word => word.Histories.Append([])),
        ];

    public void Rewritten(int word, ReadOnlySpan<byte> phrase, Range place)
    {
        byte[] symbols = phrase[place].ToArray();
        _words[word] = _words[word] with
        {
            Histories = [.. Trace.Histories[place].Where((_, i) => Symbol.IsSound(symbols[i]))],
        };
    }
}
