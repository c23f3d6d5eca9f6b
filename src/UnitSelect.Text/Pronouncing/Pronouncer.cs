using System.Runtime.InteropServices;
using UnitSelect.Text.Letters;
using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Text.Pronouncing;

/// <summary>Where the phones of a word came from.</summary>
internal enum PronunciationSource
{
    Listed,

    /// <summary>From a listed stem and an ending.</summary>
    Derived,
    Model,
    Rules,
    Spelled,
    Espeak,
}

/// <summary>
/// Pronounces a word out of context, by the first <see cref="PronunciationSource"/> that can. Not thread-safe.
/// </summary>
internal sealed class Pronouncer(LanguagePack pack)
{
    // The codes of the unlisted word that is being pronounced.
    private readonly List<byte> _guess = [];
    private GraphoneDecoder? _decoder;

    public Rewriter Rewriter { get; } = new(pack.Rewrites);

    public EspeakPronouncer? Espeak { get; } = pack.Espeak is { } program ? new EspeakPronouncer(program, pack) : null;

    /// <summary>Adds the codes of a lower-case word: at least one if it has a letter of the language.</summary>
    public PronunciationSource Add(ReadOnlySpan<char> word, List<byte> codes)
    {
        ReadOnlySpan<byte> listed = pack.Lexicon.First(word);
        if (!listed.IsEmpty)
        {
            codes.AddRange(listed);
            return PronunciationSource.Listed;
        }

        if (word.Contains(Alphabet.StressMark))
        {
            return AddMarked(word, codes);
        }

        PronunciationSource source = GuessWord(word);
        codes.AddRange(CollectionsMarshal.AsSpan(_guess));
        return source;
    }

    private PronunciationSource AddMarked(ReadOnlySpan<char> word, List<byte> codes)
    {
        int start = codes.Count;
        PronunciationSource source = Add(StressMarks.Without(word), codes);
        StressMarks.Apply(word, CollectionsMarshal.AsSpan(codes)[start..], pack);
        return source;
    }

    /// <summary>An ending after an apostrophe, such as 's, may follow any stem, however that is pronounced.</summary>
    private PronunciationSource GuessWord(ReadOnlySpan<char> word)
    {
        _guess.Clear();
        int apostrophe = word.LastIndexOf('\'');
        bool hasClitic = apostrophe > 0 && pack.Suffixes.IsEnding(word[apostrophe..]);
        PronunciationSource source = GuessStem(hasClitic ? word[..apostrophe] : word);
        if (hasClitic && _guess.Count > 0)
        {
            pack.Suffixes.AddEnding(word[apostrophe..], _guess);
        }

        return source;
    }

    private PronunciationSource GuessStem(ReadOnlySpan<char> stem)
    {
        if (TryListed(stem) || pack.Suffixes.TryDerive(stem, pack.Lexicon, _guess))
        {
            return PronunciationSource.Derived;
        }

        if (Espeak is not null && Espeak.TryAdd(stem, _guess))
        {
            return PronunciationSource.Espeak;
        }

        if (TryModel(stem))
        {
            return PronunciationSource.Model;
        }

        if (TryRules(stem))
        {
            return PronunciationSource.Rules;
        }

        Spell(stem);
        return PronunciationSource.Spelled;
    }

    /// <summary>A stem of one letter is that letter's name.</summary>
    private bool TryListed(ReadOnlySpan<char> stem)
    {
        _guess.AddRange(stem is [char letter] ? pack.Lexicon.LetterName(letter) : pack.Lexicon.First(stem));
        return _guess.Count > 0;
    }

    /// <summary>A guess without a vowel cannot be said, and is withdrawn.</summary>
    private bool TryModel(ReadOnlySpan<char> word)
    {
        if (pack.Model is null)
        {
            return false;
        }

        _decoder ??= new GraphoneDecoder(pack.Model);
        bool hasVowel = false;
        foreach (ushort symbol in _decoder.Decode(word))
        {
            _guess.Add(pack.ModelCodes.Span[symbol]);
            hasVowel |= pack.Phonology.IsVowel(_guess[^1]);
        }

        if (!hasVowel)
        {
            _guess.Clear();
        }

        return hasVowel;
    }

    private bool TryRules(ReadOnlySpan<char> word)
    {
        _guess.AddRange(pack.Rewrites.Has(StageKind.Sounds) ? Rewriter.Pronounce(word) : []);
        return _guess.Count > 0;
    }

    private void Spell(ReadOnlySpan<char> word)
    {
        foreach (char letter in word)
        {
            _guess.AddRange(pack.Lexicon.LetterName(letter));
        }
    }
}
