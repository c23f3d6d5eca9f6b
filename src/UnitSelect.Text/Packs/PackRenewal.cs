using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Packs;

/// <summary>Gives the pack in a voice today's reading, if the voice was built with a built-in language.</summary>
internal static class PackRenewal
{
    // Some thousands of words. A longer list is a dictionary of plain words, and reading it would slow start-up.
    private const int MostBytesToRefold = 1 << 16;

    /// <summary>
    /// Only the head is replaced, so the dictionary, the model and the user's lexicon stay. Any other pack is opened as
    /// it is. The memory must outlive the pack.
    /// </summary>
    /// <exception cref="InvalidDataException">The image is malformed.</exception>
    public static LanguagePack Open(ReadOnlyMemory<byte> image)
    {
        PackParts stored = PackParts.Of(image);
        if (!IsBuiltIn(stored))
        {
            return new LanguagePack(stored);
        }

        PackParts renewed = stored with { Head = CompiledHeads.Of(stored.Tag), Origin = PackOrigin.BuiltIn };
        return HaveSameCodes(stored, renewed) ? WithRefoldedWords(new LanguagePack(renewed)) : new LanguagePack(stored);
    }

    // A later release may have a built-in language that this one lacks.
    private static bool IsBuiltIn(PackParts stored) =>
        stored.Origin switch
        {
            PackOrigin.BuiltIn => BuiltInPacks.Has(stored.Tag),
            PackOrigin.Unstated => EarlyBuiltInPacks.Contains(stored),
            _ => false,
        };

    // The user's words were stored as the old alphabet read them. Today's may read "CO₂" as "CO2", and look for that.
    private static LanguagePack WithRefoldedWords(LanguagePack pack)
    {
        if (pack.Parts.UserLexicon.Length > MostBytesToRefold)
        {
            return pack;
        }

        List<CodedEntry> refolded = [];
        foreach ((string word, byte[] variants) in pack.Lexicon.User.Entries())
        {
            string folded = pack.Alphabet.Fold(word).ToLowerInvariant();
            if (!pack.Lexicon.User.Contains(folded))
            {
                refolded.Add(new CodedEntry(folded, variants));
            }
        }

        return refolded.Count == 0 ? pack : pack.WithUserEntries(refolded);
    }

    // The voice's units and the parts that stay know phones only by number.
    private static bool HaveSameCodes(PackParts stored, PackParts renewed)
    {
        if (stored.Phones.Span.SequenceEqual(renewed.Phones.Span))
        {
            return true;
        }

        string storedNames = PackCompiler.CodeNames(new Phonology(stored.Phones));
        return storedNames == PackCompiler.CodeNames(new Phonology(renewed.Phones));
    }
}
