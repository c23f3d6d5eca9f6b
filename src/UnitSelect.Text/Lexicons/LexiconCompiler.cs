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
    /// An entry that cannot be read is an error. With <paramref name="warn"/> it is only left out, as long as at least
    /// half of the entries can be read. Each sound that the language lacks is told once, to
    /// <paramref name="warnOfSound"/> or else to <paramref name="warn"/>.
    /// </summary>
    public static List<CodedEntry> Encode(
        IReadOnlyList<WordEntry> entries,
        Phonology phonology,
        Alphabet alphabet,
        out bool isIpa,
        Action<string>? warn = null,
        Action<string>? warnOfSound = null
    )
    {
        IpaReader? ipa = ReaderIfIpa(entries, phonology);
        isIpa = ipa is not null;
        List<CodedEntry> coded = [];
        List<InputException> faults = [];
        OrderedDictionary<Approximation, WordEntry> firstUses = [];
        foreach (WordEntry entry in entries)
        {
            try
            {
                byte[] codes = ipa is null
                    ? phonology.ParseCodes(entry.Phones, entry.Error)
                    : FromIpa(entry, ipa, firstUses);
                coded.Add(new CodedEntry(alphabet.Fold(entry.Word).ToLowerInvariant(), codes));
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
        foreach ((Approximation sound, WordEntry entry) in firstUses)
        {
            (warnOfSound ?? warn)?.Invoke(entry.Error(sound.Warning).Message);
        }

        return coded;
    }

    private static byte[] FromIpa(WordEntry entry, IpaReader ipa, OrderedDictionary<Approximation, WordEntry> firstUses)
    {
        IpaReading reading = ipa.Read(string.Concat(entry.Phones), entry.Word);
        byte[] codes = reading.Codes
            ?? throw entry.Error($"'{reading.Unknown}' is not a sound in IPA, in which the list is written");
        foreach (Approximation sound in reading.Approximations)
        {
            firstUses.TryAdd(sound, entry);
        }

        return codes.Length <= WordList.MaxPhones ? codes : throw entry.Error(WordList.TooLong);
    }

    /// <summary>
    /// Decides by a vote whether a list is in IPA. An entry that can be read only as IPA votes for that. One in the
    /// language's phone names votes against, if those would mean something else in IPA.
    /// </summary>
    private static IpaReader? ReaderIfIpa(IReadOnlyList<WordEntry> entries, Phonology phonology)
    {
        ILookup<bool, WordEntry> isInNames = entries.ToLookup(entry =>
            Array.TrueForAll(entry.Phones, phone => phonology.TryParse(phone, out _))
        );
        if (!isInNames.Contains(false))
        {
            return null;
        }

        var reader = new IpaReader(phonology);
        int votesFor = isInNames[false].Count(entry => IsClearlyIpa(entry, reader));

        // Reading IPA is slow, so the count stops once the vote is decided.
        int votesAgainst = isInNames[true].Where(entry => !ReadsAlike(entry, reader, phonology)).Take(votesFor).Count();
        return votesFor > votesAgainst ? reader : null;
    }

    /// <summary>A misspelt name is mostly good IPA too, so plain ASCII is no evidence.</summary>
    private static bool IsClearlyIpa(WordEntry entry, IpaReader reader)
    {
        string text = string.Concat(entry.Phones);
        return (text[0] is '/' or '[' || !Ascii.IsValid(text)) && reader.Read(text).Codes is not null;
    }

    /// <summary>Whether an entry in phone names gives the same phones when it is read as IPA.</summary>
    private static bool ReadsAlike(WordEntry entry, IpaReader reader, Phonology phonology)
    {
        Segment Named(string phone) => phonology.TryParse(phone, out Segment segment) ? segment : default;
        return reader.Read(string.Concat(entry.Phones)).Codes is { } codes
            && codes.Select(phonology.Decode).SequenceEqual(entry.Phones.Select(Named));
    }
}
