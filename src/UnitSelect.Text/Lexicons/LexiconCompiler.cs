using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Lexicons;

internal static class LexiconCompiler
{
    /// <summary>A table from each word, folded as text is, to its pronunciations in the order given.</summary>
    public static StringTableBuilder Compile(IEnumerable<WordEntry> entries, Phonology phonology, Alphabet alphabet)
    {
        var table = new StringTableBuilder();
        foreach (WordEntry entry in entries)
        {
            string word = alphabet.Fold(entry.Word).ToLowerInvariant();
            if (table.Contains(word))
            {
                table.Append(word, [Lexicon.VariantSeparator]);
            }

            table.Append<byte>(word, phonology.ParseCodes(entry.Phones, entry.Error));
        }

        return table;
    }
}
