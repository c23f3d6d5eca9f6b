using System.Runtime.InteropServices;
using UnitSelect.Text.Letters;
using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Text.Pronouncing;

internal enum PronunciationSource
{
    Listed,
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
    private readonly List<byte> _codes = [];
    private GraphoneDecoder? _decoder;

    public Rewriter Rewriter { get; } = new(pack.Rewrites);

    public EspeakPronouncer? Espeak { get; } = pack.Espeak is { } program ? new EspeakPronouncer(program, pack) : null;

    /// <summary>Adds the codes of a lower-case word: at least one if it has a letter of the language.</summary>
    public PronunciationSource Add(ReadOnlySpan<char> word, List<byte> codes)
    {
        ReadOnlySpan<byte> listed = pack.Lexicon.First(word);
        if (listed.IsEmpty && word.Contains(Alphabet.StressMark))
        {
            return AddMarked(word, codes);
        }

        PronunciationSource source = listed.IsEmpty ? Unlisted(word) : PronunciationSource.Listed;
        codes.AddRange(listed.IsEmpty ? CollectionsMarshal.AsSpan(_codes) : listed);
        return source;
    }

    private PronunciationSource AddMarked(ReadOnlySpan<char> word, List<byte> codes)
    {
        int start = codes.Count;
        PronunciationSource source = Add(StressMarks.Without(word), codes);
        StressMarks.Apply(word, CollectionsMarshal.AsSpan(codes)[start..], pack);
        return source;
    }

    private PronunciationSource Unlisted(ReadOnlySpan<char> word)
    {
        _codes.Clear();
        int apostrophe = word.LastIndexOf('\'');
        bool hasClitic = apostrophe > 0 && pack.Suffixes.IsEnding(word[apostrophe..]);
        ReadOnlySpan<char> stem = hasClitic ? word[..apostrophe] : word;
        _codes.AddRange(stem is [char letter] ? pack.Lexicon.LetterName(letter) : pack.Lexicon.First(stem));
        PronunciationSource source =
            _codes.Count > 0 || pack.Suffixes.TryDerive(stem, pack.Lexicon, _codes) ? PronunciationSource.Derived
            : Espeak?.TryAdd(stem, _codes) == true ? PronunciationSource.Espeak
            : TryModel(stem) ? PronunciationSource.Model
            : TryRules(stem) ? PronunciationSource.Rules
            : Spell(stem);
        if (hasClitic && _codes.Count > 0)
        {
            pack.Suffixes.AddEnding(word[apostrophe..], _codes);
        }

        return source;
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
            _codes.Add(pack.ModelCodes.Span[symbol]);
            hasVowel |= pack.Phonology.IsVowel(_codes[^1]);
        }

        if (!hasVowel)
        {
            _codes.Clear();
        }

        return hasVowel;
    }

    private bool TryRules(ReadOnlySpan<char> word)
    {
        _codes.AddRange(pack.Rewrites.Has(StageKind.Sounds) ? Rewriter.Pronounce(word) : []);
        return _codes.Count > 0;
    }

    private PronunciationSource Spell(ReadOnlySpan<char> word)
    {
        foreach (char letter in word)
        {
            _codes.AddRange(pack.Lexicon.LetterName(letter));
        }

        return PronunciationSource.Spelled;
    }
}
