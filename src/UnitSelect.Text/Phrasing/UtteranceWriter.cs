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
    // Above the longest token spelled out; only a damaged dictionary or model gives more.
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
        (_pack, _words, _log, _pronouncer) = (pack, words, log, new Pronouncer(pack));
        _stages = Array.FindAll<StageKind>(
            detail is { } kind ? [StageKind.Phrase, kind] : [StageKind.Phrase],
            pack.Rewrites.Has
        );
        _pronouncer.Rewriter.Trace = log?.Trace;
        _phrases = new PhraseRewriter(_pronouncer.Rewriter, words, _codes, _pronunciations);
    }

    /// <summary>Announces words of many utterances, so that eSpeak NG need not be started for each of those.</summary>
    public void Expect(IEnumerable<string> words) => _pronouncer.Espeak?.Prepare(words);

    public void Write(int count, Utterance utterance)
    {
        _pronouncer.Espeak?.Prepare(_words, count);

        // Backwards, because a word's reading can depend on the next word's first sound.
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

        foreach (StageKind kind in _stages)
        {
            _phrases.Apply(kind, count, _log);
        }

        for (int index = 0; index < count; index++)
        {
            ref readonly QueuedWord word = ref _words[index];
            _segments.Clear();
            foreach (byte code in CollectionsMarshal.AsSpan(_codes)[_pronunciations[index]])
            {
                _segments.Add(_pack.Phonology.Decode(code));
            }

            _pack.AddSyllables(utterance, CollectionsMarshal.AsSpan(_segments));
            utterance.EndWord(_words.Spelling(index), word.Class, word.Punctuation, word.Source, BindingOf(index));
            if (word.EndsPhrase)
            {
                utterance.EndPhrase();
            }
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

        return
            !_pack.Lexicon.User.Contains(spelling)
            && _pack.Grammar.TryAddReading(_words, count, index, beforeVowel, _codes)
            ? PronunciationSource.Listed
            : _pronouncer.Add(spelling, _codes);
    }
}
