using MathNet.Numerics.Distributions;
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
    private const int MostPercentHeldOut = 10;

    // Rules yield only to a lead of this many standard deviations in a sign test.
    private const double ClearLead = 2;

    /// <summary>
    /// A pack in which the words of a lexicon file have only the pronunciations given there. If the pack has no model,
    /// a large list may also give it one for unlisted words, which takes many seconds.
    /// </summary>
    public static LanguagePack WithLexicon(this LanguagePack pack, string path, LexiconListener? listener = null)
    {
        List<CodedEntry> entries = UserLexicon.Read(path, pack, listener?.Warn);
        bool mayLearn = pack.Model is null && entries.Count >= WordList.LargeList;
        LanguagePack chosen = mayLearn ? WithModelIfBetter(pack, entries, path, listener?.Inform) : pack;
        return chosen.WithUserEntries(entries);
    }

    /// <summary>The entries in the names that a model in this language's pack has to use.</summary>
    public static List<WordEntry> Named(IEnumerable<CodedEntry> entries, Phonology phonology, string path)
    {
        string Name(byte code)
        {
            var sound = phonology.Decode(code);
            string name = phonology.Phones[sound.Phone].Name;
            return phonology.IsVowel(code) ? $"{name}{(int)sound.Stress}" : name;
        }

        return
        [
            .. entries
                .Where(entry => entry.Word.Length > 0)
                .Select(entry => new WordEntry(entry.Word, Array.ConvertAll(entry.Codes, Name), path, 0)),
        ];
    }

    private static LanguagePack WithModelIfBetter(
        LanguagePack pack,
        List<CodedEntry> entries,
        string path,
        Action<string>? inform
    )
    {
        bool hasRules = pack.Rewrites.Has(StageKind.Sounds);
        string unchanged = hasRules
            ? "unlisted words are still read by the rules"
            : "unlisted words are read as before";
        List<CodedEntry> usable = entries.FindAll(entry => pack.Alphabet.IsWord(entry.Word));
        int words = usable.DistinctBy(entry => entry.Word).Count();
        int least = hasRules ? LeastAgainstRules : WordList.LargeList;
        if (words < least)
        {
            inform?.Invoke(
                $"{path}: {unchanged}: a model needs {least} words in the language's letters, and there are {words}"
            );
            return pack;
        }

        inform?.Invoke($"Learning pronunciation from {words} words...");
        int percent = Math.Clamp(100 * EnoughHeldOut / words, 1, MostPercentHeldOut);
        ILookup<bool, CodedEntry> isHeldOut = usable.ToLookup(entry => GraphoneScore.IsHeldOut(entry.Word, percent));
        byte[] model = GraphoneTrainer.Train(Named(isHeldOut[false], pack.Phonology, path));
        LanguagePack learned = pack.WithModel(model, path);

        var contest = new Contest(WordsRight(pack, isHeldOut[true]), WordsRight(learned, isHeldOut[true]));
        bool isBetter = hasRules ? contest.ModelWinsClearly : contest.ModelRight >= contest.PackRight;
        string outcome = isBetter ? "unlisted words are read by a model of this list" : unchanged;
        inform?.Invoke(
            $"{path}: {outcome}: of {contest.Words} held-out words the model got {contest.ModelRight} right, "
                + $"and the language pack {contest.PackRight}"
        );
        return isBetter ? learned : pack;
    }

    /// <summary>For each word, whether the pack gives the phones of one of its entries, stress aside.</summary>
    private static bool[] WordsRight(LanguagePack pack, IEnumerable<CodedEntry> entries)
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

    /// <summary>For each held-out word, whether the pack as it was read it right, and whether the model did.</summary>
    private sealed record Contest(bool[] ByPack, bool[] ByModel)
    {
        public int Words => ByModel.Length;

        public int PackRight => ByPack.Count(isRight => isRight);

        public int ModelRight => ByModel.Count(isRight => isRight);

        public bool ModelWinsClearly => PassesSignTest() && 2 * ModelRight >= Words;

        // If both were equally good, each word that only one gets right would be the model's by the toss of a coin.
        private bool PassesSignTest()
        {
            bool[] isWonByModel = [.. ByModel.Where((isRight, word) => isRight != ByPack[word])];
            var chance = new Binomial(0.5, isWonByModel.Length);
            return isWonByModel.Count(isWon => isWon) > chance.Mean + (ClearLead * chance.StdDev);
        }
    }
}
