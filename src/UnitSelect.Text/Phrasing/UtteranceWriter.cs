using System.Runtime.InteropServices;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Phrasing;

/// <summary>Pronounces the words that the <see cref="Phraser"/> has marked up, in context, into an utterance.</summary>
internal sealed class UtteranceWriter(LanguagePack pack, WordQueue words)
{
    // Above the longest token spelled out; only a damaged dictionary or model gives more.
    private const int MaxPhonesOfWord = 8 * Token.MaxLength;

    private readonly Pronouncer _pronouncer = new(pack);
    private readonly List<byte> _codes = [];
    private readonly List<Segment> _segments = [];
    private readonly Range[] _pronunciations = new Range[Phraser.MaxWords];

    public void Write(int count, Utterance utterance)
    {
        // Backwards, because a word's reading can depend on the next word's first sound.
        _codes.Clear();
        bool beforeVowel = false;
        for (int index = count - 1; index >= 0; index--)
        {
            int start = _codes.Count;
            Pronounce(count, index, beforeVowel);
            CollectionsMarshal.SetCount(_codes, Math.Min(_codes.Count, start + MaxPhonesOfWord));
            _pronunciations[index] = start.._codes.Count;
            beforeVowel = pack.Phonology.IsVowel(_codes[start]);
        }

        _segments.Clear();
        foreach (byte code in _codes)
        {
            _segments.Add(pack.Phonology.Decode(code));
        }

        for (int index = 0; index < count; index++)
        {
            ref readonly QueuedWord word = ref words[index];
            pack.AddSyllables(utterance, CollectionsMarshal.AsSpan(_segments)[_pronunciations[index]]);
            utterance.EndWord(words.Spelling(index), word.Class, word.Punctuation, word.Source);
            if (word.EndsPhrase)
            {
                utterance.EndPhrase();
            }
        }
    }

    private void Pronounce(int count, int index, bool beforeVowel)
    {
        ReadOnlySpan<char> spelling = words.Spelling(index);
        if (words[index].Form == WordForm.Letter)
        {
            _codes.AddRange(pack.Lexicon.LetterName(spelling[0]));
        }
        else if (pack.Lexicon.User.Contains(spelling) || !pack.Grammar.TryAddReading(words, count, index, beforeVowel, _codes))
        {
            _pronouncer.Add(spelling, _codes);
        }
    }
}
