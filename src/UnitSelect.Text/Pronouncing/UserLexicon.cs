using UnitSelect.Files;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Pronouncing;

/// <summary>Reads a user's pronunciation list for a pack.</summary>
internal static class UserLexicon
{
    private const int MaxWarnings = 10;

    public static List<CodedEntry> Read(string path, LanguagePack pack, Action<string>? warn)
    {
        string text = TextFile.Read(path);
        List<string> faults = [];
        List<WordEntry> written = WordList.Parse(text, path, faults.Add);
        bool isLarge = written.Count >= WordList.LargeList;
        List<CodedEntry> entries = LexiconCompiler.Encode(
            isLarge ? written : WordList.ParseSome(text, path),
            pack.Phonology,
            pack.Alphabet,
            out bool isIpa,
            isLarge ? faults.Add : null
        );
        foreach (
            string fault in faults.Count > MaxWarnings
                ? [.. faults[..MaxWarnings], $"{path}: {faults.Count - MaxWarnings} more entries are left out"]
                : faults
        )
        {
            warn?.Invoke(fault);
        }

        var pronouncer = new Pronouncer(pack);
        return isIpa ? entries.ConvertAll(entry => WithStress(entry, pack.Phonology, pronouncer)) : entries;
    }

    /// <summary>
    /// Dictionaries do not mark stress where it is predictable. An entry without any takes that of the pack's own
    /// reading, vowel by vowel.
    /// </summary>
    private static CodedEntry WithStress(CodedEntry entry, Phonology phonology, Pronouncer pronouncer)
    {
        List<byte> own = [];
        if (
            Array.Exists(entry.Codes, code => phonology.Decode(code).Stress != Stress.None)
            || pronouncer.Add(entry.Word, own) == PronunciationSource.Spelled
        )
        {
            return entry;
        }

        var stresses = new Queue<Stress>(own.Where(phonology.IsVowel).Select(code => phonology.Decode(code).Stress));
        return entry with
        {
            Codes = Array.ConvertAll(entry.Codes, code =>
                phonology.IsVowel(code) && stresses.TryDequeue(out Stress stress)
                    ? phonology.Encode(phonology.Decode(code) with { Stress = stress })
                    : code
            ),
        };
    }
}
