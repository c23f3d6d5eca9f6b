using UnitSelect.Indexer.Labelling;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Compacting;

/// <summary>New sentences shaped like a corpus's own: its content words are swapped for others from the corpus and the lexicon.</summary>
internal sealed class PracticeText(LabelledCorpus corpus)
{
    private const double LexiconShare = 0.4;

    private readonly ScriptWord[] _corpusWords = [.. corpus.Recordings.SelectMany(recording => recording.Words).Where(word => word is { Class: WordClass.Content, Segments.Length: > 0 })];
    private readonly string[] _lexiconWords = corpus.Pack is null ? [] : [.. corpus.Pack.Lexicon.DictionaryWords()];

    /// <summary>The recording as it was said, then <paramref name="count"/> variations.</summary>
    public IEnumerable<Utterance> Variations(LabelledRecording recording, int count, Random random) =>
        recording.Utterances(corpus.AddSyllables).Concat(Enumerable.Range(0, count).Select(_ => Vary(recording.Words, random)));

    private Utterance Vary(ScriptWord[] words, Random random)
    {
        var utterance = new Utterance();
        foreach (ScriptWord word in words.Where(word => word.Segments.Length > 0))
        {
            corpus.AddSyllables(utterance, word.Class == WordClass.Content ? AnyWord(random) : word.Segments);
            utterance.EndWord("", word.Class, word.Punctuation, default);
            if (word.Punctuation != Punctuation.None)
            {
                utterance.EndPhrase();
            }
        }

        utterance.EndPhrase();
        return utterance;
    }

    private Segment[] AnyWord(Random random) =>
        _lexiconWords.Length > 0 && random.NextDouble() < LexiconShare && corpus.Pack!.Pronunciations(_lexiconWords[random.Next(_lexiconWords.Length)]) is [var usual, ..]
            ? usual
            : _corpusWords[random.Next(_corpusWords.Length)].Segments;
}
