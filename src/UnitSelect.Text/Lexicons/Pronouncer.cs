using System.Runtime.InteropServices;
using UnitSelect.Text.LetterToSound;

namespace UnitSelect.Text.Lexicons;

/// <summary>Pronounces a word out of context: as listed, from a listed stem, by the model, or letter by letter. Not thread-safe.</summary>
internal sealed class Pronouncer(LanguagePack pack)
{
    private readonly List<byte> _codes = [];
    private GraphoneDecoder? _decoder;

    /// <summary>Adds the codes of a lower-case word: at least one if it has a letter of the language.</summary>
    public void Add(ReadOnlySpan<char> word, List<byte> codes)
    {
        ReadOnlySpan<byte> listed = pack.Lexicon.First(word);
        codes.AddRange(listed.IsEmpty ? Unlisted(word) : listed);
    }

    private ReadOnlySpan<byte> Unlisted(ReadOnlySpan<char> word)
    {
        _codes.Clear();
        int apostrophe = word.LastIndexOf('\'');
        bool hasClitic = apostrophe > 0 && pack.Suffixes.IsEnding(word[apostrophe..]);
        ReadOnlySpan<char> stem = hasClitic ? word[..apostrophe] : word;
        _codes.AddRange(stem is [char letter] ? pack.Lexicon.LetterName(letter) : pack.Lexicon.First(stem));
        if (_codes.Count == 0 && !pack.Suffixes.TryDerive(stem, pack.Lexicon, _codes) && !TryGuess(stem))
        {
            foreach (char spelled in stem)
            {
                _codes.AddRange(pack.Lexicon.LetterName(spelled));
            }
        }

        if (hasClitic && _codes.Count > 0)
        {
            pack.Suffixes.AddEnding(word[apostrophe..], _codes);
        }

        return CollectionsMarshal.AsSpan(_codes);
    }

    /// <summary>A guess without a vowel cannot be said, and is withdrawn.</summary>
    private bool TryGuess(ReadOnlySpan<char> word)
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
}
