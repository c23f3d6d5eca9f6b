using System.Runtime.InteropServices;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Structure;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Phrasing;

/// <summary>Pronounces the words that the <see cref="Phraser"/> has marked up, in context, into an utterance.</summary>
internal sealed class UtteranceWriter
{
    // This is more than the longest token has when it is spelled out. Only a damaged dictionary or model exceeds it.
    private const int MaxPhonesOfWord = 8 * Token.MaxLength;

    private readonly LanguagePack _pack;
    private readonly WordQueue _words;
    private readonly StageKind[] _stages;
    private readonly PronunciationLog? _log;
    private readonly Pronouncer _pronouncer;
    private readonly PhraseRewriter _phrases;
    private readonly List<byte> _codes = [];
    private readonly List<Segment> _segments = [];
    private readonly Range[] _pronunciations = new Range[Phraser.MaxWords];

    public UtteranceWriter(LanguagePack pack, WordQueue words, StageKind? detail, PronunciationLog? log)
    {
        _pack = pack;
        _words = words;
        _log = log;
        StageKind[] wanted = detail is { } kind ? [StageKind.Phrase, kind] : [StageKind.Phrase];
        _stages = Array.FindAll(wanted, pack.Rewrites.Has);
        _pronouncer = new Pronouncer(pack);
        _pronouncer.Rewriter.Trace = log?.Trace;
        _phrases = new PhraseRewriter(_pronouncer.Rewriter, words, _codes, _pronunciations);
    }

    /// <summary>Announces words of many utterances, so that eSpeak NG need not be started for each of those.</summary>
    public void Expect(IEnumerable<string> words) => _pronouncer.Espeak?.Prepare(words);

    /// <summary>Adds the first <paramref name="count"/> words of the queue to the utterance.</summary>
    public void Write(int count, Utterance utterance)
    {
        _pronouncer.Espeak?.Prepare(_words, count);
        PronounceWords(count);
        foreach (StageKind kind in _stages)
        {
            _phrases.Apply(kind, count, _log);
        }

        for (int index = 0; index < count; index++)
        {
            AddWord(index, utterance);
        }
    }

    /// <summary>It goes backwards, because a word's reading can depend on the next word's first sound.</summary>
    private void PronounceWords(int count)
    {
        _codes.Clear();
        bool beforeVowel = false;
        for (int index = count - 1; index >= 0; index--)
        {
            int start = _codes.Count;
            PronunciationSource source = Pronounce(count, index, beforeVowel);
            CollectionsMarshal.SetCount(_codes, Math.Min(_codes.Count, start + MaxPhonesOfWord));
            _pronunciations[index] = start.._codes.Count;
            _log?.Pronounced(index, source, _codes.Count - start);
            beforeVowel = _pack.Phonology.IsVowel(_codes[start]);
        }
    }

    private void AddWord(int index, Utterance utterance)
    {
        _segments.Clear();
        foreach (byte code in CollectionsMarshal.AsSpan(_codes)[_pronunciations[index]])
        {
            _segments.Add(_pack.Phonology.Decode(code));
        }

        ref readonly QueuedWord word = ref _words[index];
        _pack.AddSyllables(utterance, CollectionsMarshal.AsSpan(_segments));
        utterance.EndWord(_words.Spelling(index), word.Class, word.Punctuation, word.Source, BindingOf(index));
        if (word.EndsPhrase)
        {
            utterance.EndPhrase();
        }
    }

    private Binding BindingOf(int index)
    {
        ref readonly QueuedWord word = ref _words[index];
        ReadOnlySpan<char> spelling = _words.Spelling(index);
        if (word.Phones is not null || word.Form == WordForm.Letter || _pack.Lexicon.User.Contains(spelling))
        {
            return Binding.Given;
        }

        // The readings of a function word are its strong and weak forms, which mean the same.
        return word.Class == WordClass.Content && _pack.Grammar.HasReadings(spelling) ? Binding.Chosen : Binding.Free;
    }

    /// <summary>Adds the codes of one word's phones.</summary>
    private PronunciationSource Pronounce(int count, int index, bool beforeVowel)
    {
        ReadOnlySpan<char> spelling = _words.Spelling(index);
        if (_words[index].Phones is { } given)
        {
            _codes.AddRange(given.Select(_pack.Phonology.Encode));
            return PronunciationSource.Listed;
        }

        if (_words[index].Form == WordForm.Letter && !_pack.Lexicon.LetterName(spelling[0]).IsEmpty)
        {
            _codes.AddRange(_pack.Lexicon.LetterName(spelling[0]));
            return PronunciationSource.Spelled;
        }

        // A user's entry overrules the readings that the grammar chooses from by context.
        bool isUsers = _pack.Lexicon.User.Contains(spelling);
        if (!isUsers && _pack.Grammar.TryAddReading(_words, count, index, beforeVowel, _codes))
        {
            return PronunciationSource.Listed;
        }

        return _pronouncer.Add(spelling, _codes);
    }
}
