using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Lexicons;

/// <summary>
/// Listed words in three layers: the user's, the pack's corrections, and the bulk dictionary. Words are in lower
/// case; pronunciations are codes of the phonology. Immutable.
/// </summary>
internal sealed class Lexicon(StringTable user, StringTable corrections, StringTable dictionary)
{
    /// <summary>Follows a letter in the entry for its name: "a." beside the word "a".</summary>
    public const char LetterMark = '.';
    public const byte VariantSeparator = 0;

    public StringTable User { get; } = user;

    public IEnumerable<string> DictionaryWords() => dictionary.Entries().Select(entry => entry.Key);

    public bool Contains(ReadOnlySpan<char> word) => !First(word).IsEmpty;

    /// <summary>The usual pronunciation, or nothing.</summary>
    public ReadOnlySpan<byte> First(scoped ReadOnlySpan<char> word)
    {
        bool isListed =
            User.TryFind(word, group: 0, out ReadOnlySpan<byte> variants)
            || corrections.TryFind(word, group: 0, out variants)
            || dictionary.TryFind(word, group: 0, out variants);
        if (!isListed)
        {
            return [];
        }

        int end = variants.IndexOf(VariantSeparator);
        return end < 0 ? variants : variants[..end];
    }

    public ReadOnlySpan<byte> LetterName(char letter) => First([letter, LetterMark]);

    /// <summary>The user's entries replace the others; corrections only come before the dictionary's.</summary>
    public List<byte[]> Variants(string word)
    {
        List<byte[]> variants = [];
        StringTable[] layers = User.Contains(word) ? [User] : [corrections, dictionary];
        foreach (StringTable layer in layers)
        {
            if (layer.TryFind(word, group: 0, out ReadOnlySpan<byte> listed))
            {
                foreach (Range variant in listed.Split(VariantSeparator))
                {
                    variants.Add(listed[variant].ToArray());
                }
            }
        }

        return variants;
    }
}
