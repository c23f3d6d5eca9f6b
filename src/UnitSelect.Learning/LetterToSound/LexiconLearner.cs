using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Learning.LetterToSound;

/// <summary>
/// Learns a model from a user's lexicon, and keeps it if it reads held-out words of the list clearly better than the
/// pack does.
/// </summary>
internal static class LexiconLearner
{
    /// <summary>
    /// Rules get every word of a list of corrections wrong, so any model would beat them there. To replace rules it
    /// takes this many words, and a model that gets at least half of the held-out ones right.
    /// </summary>
    public const int LeastAgainstRules = 1000;

    private const int EnoughHeldOut = 500;

    /// <summary>
    /// A pack in which the words of a lexicon file have only the pronunciations given there. If the pack has no model,
    /// a large list may also give it one for unlisted words, which takes many seconds.
    /// </summary>
    public static LanguagePack WithLexicon(this LanguagePack pack, string path, LexiconListener? listener = null)
    {
        List<CodedEntry> entries = UserLexicon.Read(path, pack, listener?.Warn);
        return Learn(pack, entries, path, listener?.Inform).WithUserEntries(entries);
    }

    /// <summary>The pack with the model, or else as it was.</summary>
    private static LanguagePack Learn(LanguagePack pack, List<CodedEntry> entries, string path, Action<string>? inform)
    {
        if (pack.Model is not null || entries.Count < WordList.LargeList)
        {
            return pack;
        }

        bool hasRules = pack.Rewrites.Has(StageKind.Sounds);
        string outcome = hasRules ? "unlisted words are still read by the rules" : "unlisted words are read as before";
        List<CodedEntry> plain = entries.FindAll(entry => pack.Alphabet.IsWord(entry.Word));
        int words = plain.DistinctBy(entry => entry.Word).Count(),
            least = hasRules ? LeastAgainstRules : WordList.LargeList;
        if (words < least)
        {
            inform?.Invoke(
                $"{path}: {outcome}: a model needs {least} words in the language's letters, and there are {words}"
            );
            return pack;
        }

        inform?.Invoke($"Learning pronunciation from {words} words...");
        ILookup<bool, CodedEntry> isHeldOut = plain.ToLookup(entry =>
            GraphoneScore.IsHeldOut(entry.Word, Math.Clamp(100 * EnoughHeldOut / words, 1, 10))
        );
        LanguagePack learned = pack.WithModel(
            GraphoneTrainer.Train(Named(isHeldOut[false], pack.Phonology, path)),
            path
        );
        bool[] before = Test(pack, isHeldOut[true]),
            after = Test(learned, isHeldOut[true]);
        int rightBefore = before.Count(isRight => isRight),
            right = after.Count(isRight => isRight),
            changed = before.Zip(after).Count(pair => pair.First != pair.Second);

        // Rules yield only to a lead of two standard deviations in a sign test.
        bool isBetter = hasRules
            ? right - rightBefore > 2 * Math.Sqrt(changed) && 2 * right >= after.Length
            : right >= rightBefore;
        inform?.Invoke(
            $"{path}: {(isBetter ? "unlisted words are read by a model of this list" : outcome)}: of {after.Length} held-out words the model got {right} right, and the language pack {rightBefore}"
        );
        return isBetter ? learned : pack;
    }

    /// <summary>The entries in the names that a model in this language's pack has to use.</summary>
    public static List<WordEntry> Named(IEnumerable<CodedEntry> entries, Phonology phonology, string path)
    {
        string Name(byte code) =>
            phonology.Phones[phonology.Decode(code).Phone].Name
            + (phonology.IsVowel(code) ? $"{(int)phonology.Decode(code).Stress}" : "");
        return
        [
            .. entries
                .Where(entry => entry.Word.Length > 0)
                .Select(entry => new WordEntry(entry.Word, Array.ConvertAll(entry.Codes, Name), path, 0)),
        ];
    }

    /// <summary>For each word, whether the pack gives the phones of one of its entries, stress aside.</summary>
    private static bool[] Test(LanguagePack pack, IEnumerable<CodedEntry> entries)
    {
        var pronouncer = new Pronouncer(pack);
        IEnumerable<byte> Phones(IEnumerable<byte> codes) => codes.Select(code => pack.Phonology.Decode(code).Phone);
        bool IsRight(IGrouping<string, CodedEntry> word)
        {
            List<byte> guess = [];
            pronouncer.Add(word.Key, guess);
            return word.Any(entry => Phones(entry.Codes).SequenceEqual(Phones(guess)));
        }

        return [.. entries.GroupBy(entry => entry.Word).Select(IsRight)];
    }
}
