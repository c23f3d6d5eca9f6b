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

    /// <summary>A bad entry is an error in a short list. From a large one it is left out, with a warning.</summary>
    public static List<CodedEntry> Read(string path, LanguagePack pack, Action<string>? warn)
    {
        string text = TextFile.Read(path);
        List<string> faults = [];
        List<WordEntry> written = WordList.Parse(text, path, faults.Add);
        bool isLarge = written.Count >= WordList.LargeList;
        if (!isLarge)
        {
            // The second reading is strict, and throws at the first fault.
            written = WordList.ParseSome(text, path);
        }

        Action<string>? leaveOut = isLarge ? faults.Add : null;
        List<string> approximations = [];
        List<CodedEntry> entries = LexiconCompiler.Encode(
            written,
            pack.Phonology,
            pack.Alphabet,
            out bool isIpa,
            leaveOut,
            approximations.Add
        );
        if (warn is not null)
        {
            Report(faults, "entries are left out", path, warn);
            Report(approximations, "sounds are approximated", path, warn);
        }

        if (!isIpa)
        {
            return entries;
        }

        var pronouncer = new Pronouncer(pack);
        return entries.ConvertAll(entry => WithStress(entry, pack.Phonology, pronouncer));
    }

    private static void Report(List<string> faults, string summary, string path, Action<string> warn)
    {
        foreach (string fault in faults.Take(MaxWarnings))
        {
            warn(fault);
        }

        if (faults.Count > MaxWarnings)
        {
            warn($"{path}: {faults.Count - MaxWarnings} more {summary}");
        }
    }

    /// <summary>
    /// Dictionaries do not mark stress where it is predictable. An entry without any takes that of the pack's own
    /// reading, vowel by vowel.
    /// </summary>
    private static CodedEntry WithStress(CodedEntry entry, Phonology phonology, Pronouncer pronouncer)
    {
        Stress StressOf(byte code) => phonology.Decode(code).Stress;
        if (entry.Codes.Any(code => StressOf(code) != Stress.None))
        {
            return entry;
        }

        List<byte> own = [];
        if (pronouncer.Add(entry.Word, own) == PronunciationSource.Spelled)
        {
            return entry;
        }

        var stresses = new Queue<Stress>(own.Where(phonology.IsVowel).Select(StressOf));
        byte[] codes = [.. entry.Codes];
        for (int at = 0; at < codes.Length; at++)
        {
            if (phonology.IsVowel(codes[at]) && stresses.TryDequeue(out Stress stress))
            {
                codes[at] = phonology.WithStress(codes[at], stress);
            }
        }

        return entry with
        {
            Codes = codes,
        };
    }
}
