using System.Text;
using UnitSelect.Text.Letters;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Storage;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Lexicons;

/// <summary>
/// One pronunciation in a language's own terms: the word folded as text is, and the codes of its phones.
/// </summary>
internal sealed record CodedEntry(string Word, byte[] Codes);

/// <summary>Turns the entries of a list, in a language's phone names or in IPA, into that language's codes.</summary>
internal static class LexiconCompiler
{
    /// <summary>A table from each word to its pronunciations in the order given.</summary>
    public static StringTableBuilder Compile(IEnumerable<CodedEntry> entries)
    {
        var table = new StringTableBuilder();
        foreach ((string word, byte[] codes) in entries)
        {
            if (table.Contains(word))
            {
                table.Append(word, [Lexicon.VariantSeparator]);
            }

            table.Append<byte>(word, codes);
        }

        return table;
    }

    /// <summary>
    /// An entry that cannot be read is an error, unless <paramref name="warn"/> is there to be told that it is left out
    /// and most can be.
    /// </summary>
    public static List<CodedEntry> Encode(
        IReadOnlyList<WordEntry> entries,
        Phonology phonology,
        Alphabet alphabet,
        out bool isIpa,
        Action<string>? warn = null
    )
    {
        IpaReader? ipa = ReaderIfIpa(entries, phonology);
        isIpa = ipa is not null;
        List<CodedEntry> coded = [];
        List<InputException> faults = [];
        foreach (WordEntry entry in entries)
        {
            try
            {
                coded.Add(
                    new CodedEntry(
                        alphabet.Fold(entry.Word).ToLowerInvariant(),
                        ipa is null ? phonology.ParseCodes(entry.Phones, entry.Error) : FromIpa(entry, ipa)
                    )
                );
            }
            catch (InputException fault) when (warn is not null)
            {
                faults.Add(fault);
                if (2 * faults.Count > entries.Count)
                {
                    throw faults[0];
                }
            }
        }

        faults.ForEach(fault => warn?.Invoke($"{fault.Message}; left out"));
        return coded;
    }

    private static byte[] FromIpa(WordEntry entry, IpaReader ipa) =>
        ipa.Read(string.Concat(entry.Phones), out string unknown) switch
        {
            null => throw entry.Error($"'{unknown}' is not a sound in IPA, in which the list is written"),
            { Length: > WordList.MaxPhones } => throw entry.Error(WordList.TooLong),
            var codes => codes,
        };

    /// <summary>
    /// A list is IPA if more entries can be read only so than are in names that mean something else in IPA.
    /// </summary>
    private static IpaReader? ReaderIfIpa(IReadOnlyList<WordEntry> entries, Phonology phonology)
    {
        ILookup<bool, WordEntry> isNamed = entries.ToLookup(entry =>
            Array.TrueForAll(entry.Phones, phone => phonology.TryParse(phone, out _))
        );
        if (!isNamed.Contains(false))
        {
            return null;
        }

        // A misspelt name is mostly good IPA too, so plain ASCII is no evidence.
        var reader = new IpaReader(phonology);
        int forIpa = isNamed[false]
            .Select(entry => string.Concat(entry.Phones))
            .Count(text => (text[0] == '/' || !Ascii.IsValid(text)) && reader.Read(text, out _) is not null);
        bool ReadsAlike(WordEntry entry) =>
            reader.Read(string.Concat(entry.Phones), out _) is { } codes
            && codes
                .Select(phonology.Decode)
                .SequenceEqual(
                    entry.Phones.Select(phone => phonology.TryParse(phone, out Segment segment) ? segment : default)
                );
        return isNamed[true].Where(entry => !ReadsAlike(entry)).Take(forIpa).Count() < forIpa ? reader : null;
    }
}
