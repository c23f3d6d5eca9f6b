using System.Runtime.InteropServices;
using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Structure;

/// <summary>
/// Phrases, words, syllables and phones as flat lists that index each other. It holds no pause phones: a pause
/// lies between phrases. Reused from one sentence to the next so that synthesis does not allocate; not thread-safe.
/// </summary>
internal sealed class Utterance
{
    private readonly List<Phrase> _phrases = [];
    private readonly List<Word> _words = [];
    private readonly List<Syllable> _syllables = [];
    private readonly List<byte> _phones = [];
    private readonly List<char> _letters = [];
    private readonly List<Range> _spellings = [];

    public ReadOnlySpan<Phrase> Phrases => CollectionsMarshal.AsSpan(_phrases);

    public ReadOnlySpan<Word> Words => CollectionsMarshal.AsSpan(_words);

    public ReadOnlySpan<Syllable> Syllables => CollectionsMarshal.AsSpan(_syllables);

    public ReadOnlySpan<byte> Phones => CollectionsMarshal.AsSpan(_phones);

    /// <summary>Null unless markup or a borrowed voice has something to add.</summary>
    public Delivery? Delivery { get; set; }

    /// <summary>An utterance without words, whose delivery can still hold a pause and marks.</summary>
    public static Utterance Silent()
    {
        var utterance = new Utterance();
        utterance.EnsureDelivery();
        return utterance;
    }

    /// <summary>Its delivery, which is a plain one if it had none. All its words must have been added.</summary>
    public Delivery EnsureDelivery() => Delivery ??= new Delivery(this);

    /// <summary>The word as spoken, in lower case: "third" for "3rd".</summary>
    public ReadOnlySpan<char> Spelling(int word) => CollectionsMarshal.AsSpan(_letters)[_spellings[word]];

    public ReadOnlySpan<Syllable> SyllablesOf(int word) =>
        Syllables.Slice(_words[word].FirstSyllable, _words[word].SyllableCount);

    /// <summary>The index of the word's first phone, and that after its last.</summary>
    public (int Start, int End) PhonesOf(int word)
    {
        Word found = _words[word];
        return (_syllables[found.FirstSyllable].FirstPhone, _syllables[found.LastSyllable].EndPhone);
    }

    public ReadOnlySpan<byte> WordPhones(int word)
    {
        (int start, int end) = PhonesOf(word);
        return Phones[start..end];
    }

    public ReadOnlySpan<byte> SyllablePhones(Syllable syllable) =>
        Phones.Slice(syllable.FirstPhone, syllable.PhoneCount);

    /// <summary>The phones of a word, with the stress of each syllable on its nucleus.</summary>
    public Segment[] Segments(int word)
    {
        (int start, int end) = PhonesOf(word);
        var segments = new Segment[end - start];
        foreach (Syllable syllable in SyllablesOf(word))
        {
            for (int at = syllable.FirstPhone; at < syllable.EndPhone; at++)
            {
                Stress stress = at == syllable.NucleusPhone ? syllable.Stress : Stress.None;
                segments[at - start] = new Segment(_phones[at], stress);
            }
        }

        return segments;
    }

    public Phrase PhraseOf(int word)
    {
        int phrase = 0;
        while (_phrases[phrase].LastWord < word)
        {
            phrase++;
        }

        return _phrases[phrase];
    }

    public bool EndsPhrase(int word) => PhraseOf(word).LastWord == word;

    /// <summary>
    /// Makes each word but the last end a phrase or run on, as <paramref name="endsPhrase"/> says; null leaves it as it
    /// is.
    /// </summary>
    public void Rephrase(Func<int, bool?> endsPhrase)
    {
        bool IsEnd(int word) => word == _words.Count - 1 || (endsPhrase(word) ?? EndsPhrase(word));
        int[] ends = [.. Enumerable.Range(0, _words.Count).Where(IsEnd)];
        _phrases.Clear();
        _phrases.AddRange(Phrase.EndingAt(ends));
    }

    /// <summary>Gives a syllable another vowel, and no stress.</summary>
    public void Reduce(int syllable, byte vowel)
    {
        _phones[_syllables[syllable].NucleusPhone] = vowel;
        _syllables[syllable] = _syllables[syllable] with { Stress = Stress.None };
    }

    /// <summary>Changes the place in the input that each word comes from.</summary>
    public void MoveSources(Func<SourceRange, SourceRange> move)
    {
        foreach (ref Word word in CollectionsMarshal.AsSpan(_words))
        {
            word = word with { Source = move(word.Source) };
        }
    }

    public void Clear()
    {
        Delivery = null;
        _phrases.Clear();
        _words.Clear();
        _syllables.Clear();
        _phones.Clear();
        _letters.Clear();
        _spellings.Clear();
    }

    public void CopyTo(Utterance other)
    {
        other.Clear();
        other.Delivery = Delivery;
        other._phrases.AddRange(_phrases);
        other._words.AddRange(_words);
        other._syllables.AddRange(_syllables);
        other._phones.AddRange(_phones);
        other._letters.AddRange(_letters);
        other._spellings.AddRange(_spellings);
    }

    /// <summary>Adds one or more phones to the word that the next <see cref="EndWord"/> closes.</summary>
    public void AddSyllable(ReadOnlySpan<Segment> segments, int nucleus)
    {
        _syllables.Add(new Syllable(_phones.Count, segments.Length, nucleus, segments[nucleus].Stress));
        foreach (Segment segment in segments)
        {
            _phones.Add(segment.Phone);
        }
    }

    /// <summary>Adds the syllables of a word in another utterance.</summary>
    public void AddSyllablesOf(Utterance source, int word)
    {
        int shift = _phones.Count - source.PhonesOf(word).Start;
        _phones.AddRange(source.WordPhones(word));
        foreach (Syllable syllable in source.SyllablesOf(word))
        {
            _syllables.Add(syllable with { FirstPhone = syllable.FirstPhone + shift });
        }
    }

    /// <summary>Closes a word of one or more syllables.</summary>
    public void EndWord(
        ReadOnlySpan<char> spelling,
        WordClass wordClass,
        Punctuation punctuation,
        SourceRange source,
        Binding binding = Binding.Given
    )
    {
        int first = _words.Count == 0 ? 0 : _words[^1].LastSyllable + 1;
        _words.Add(new Word(first, _syllables.Count - first, wordClass, punctuation, source, binding));
        _spellings.Add(_letters.Count..(_letters.Count + spelling.Length));
        _letters.AddRange(spelling);
    }

    /// <summary>Closes the phrase, if it has any words. Every word ends up in a phrase.</summary>
    public void EndPhrase()
    {
        int first = _phrases.Count == 0 ? 0 : _phrases[^1].LastWord + 1;
        if (first < _words.Count)
        {
            _phrases.Add(new Phrase(first, _words.Count - first));
        }
    }
}
