using UnitSelect.Learning.LetterToSound;
using UnitSelect.Text.LetterToSound;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Pronouncing;

namespace UnitSelect.Tests.Text;

public sealed class LetterToSoundTests
{
    [Fact]
    public void ContextsSilentLettersAndDoublePhonesAreLearned()
    {
        ILookup<bool, WordEntry> isHeldOut = MadeUpWords().ToLookup(entry => GraphoneScore.IsHeldOut(entry.Word, 20));
        var score = GraphoneScore.Of(
            new GraphoneModel(GraphoneTrainer.Train([.. isHeldOut[false]], withNetwork: false)),
            isHeldOut[true]
        );
        Assert.True(score.Words > 100 && score.RightWithStress >= 0.97 * score.Words, score.ToString());
    }

    [Fact]
    public void TrainingIsDeterministicAndKeepsToItsSize()
    {
        byte[] model = GraphoneTrainer.Train(MadeUpWords(), maxBytes: 4000, withNetwork: false);
        Assert.Equal(model, GraphoneTrainer.Train(MadeUpWords(), maxBytes: 4000, withNetwork: false));
        Assert.InRange(model.Length, 3500, 4600);
    }

    [Theory]
    [InlineData("山 j a m a\n川 k a w a\n山川 j a m a k a w a", "川?山", "kawajama")]
    [InlineData("가 ka\n나 na\n노 no\n간 kan\n논 non\n기 ki\n니 ni", "곤닌", "konnin")]
    [InlineData("𐌰 a\n𐌱 b\n𐌰𐌱 ab\n𐌲𐌰 ga\n𐌲 g", "𐌱𐌰𐌲", "bag")]
    [InlineData("ma ma˧˥\nni ni˥˩\nmi mi˥˩\nan a˧˥n", "na", "na˧˥")]
    [InlineData("ab ²'ab\nb b\nd d\nabd ²'abd", "ad", "²'ad")]
    public void AnyScriptIsLearnedWithItsMarksAndManyPhonesToALetter(string list, string word, string phones)
    {
        var model = new GraphoneModel(GraphoneTrainer.Train(WordList.SplitIpa(WordList.Parse(list, "list"))));
        Assert.Equal(
            phones,
            string.Concat(new GraphoneDecoder(model).Decode(word).ToArray().Select(symbol => model.Symbols()[symbol]))
        );
    }

    [Fact]
    public void PrunedProbabilitiesStillSumToOne()
    {
        var random = new Random(1);
        var trie = new NgramTrie(
            Enumerable.Range(0, 300).Select(_ => random.GetItems([1, 1, 1, 2, 2, 3], 5)),
            vocabulary: 4,
            order: 4
        );
        trie.Prune(budget: 60, bytesPerNgram: 1, bytesPerHistory: 0);
        Ngram[] all = trie.Ngrams.ToArray();
        double Probability(int history, int token) =>
            Array.FindIndex(all, 1, ngram => ngram.History == history && ngram.Token == token) is > 0 and int found
                ? all[found].Probability
                : all[history].Backoff * Probability(all[history].Shorter, token);

        Assert.InRange(all.Length, 50, 60);
        Assert.All(Enumerable.Range(0, all.Length), history =>
            Assert.Equal(1, Enumerable.Range(0, 4).Sum(token => Probability(history, token)), 1e-4)
        );
    }

    [Fact]
    public void UnspacedIpaIsCutIntoPhones() =>
        Assert.Equal(
            ["ˈ", "t͡ʃ", "aː", "n̥"],
            WordList.SplitIpa(WordList.Parse("chan\t/ˈt͡ʃaːn̥/", "list")).Single().Phones
        );

    [Theory]
    [InlineData("splick", "s p l ih k")]
    [InlineData("blape", "b l ey p")]
    [InlineData("phrawl", "f r ao l")]
    [InlineData("flimbation", "f l ih m b ey sh ax n")]
    public void EnglishGuessesFollowTheSpellingAndHaveOneMainStress(string word, string phones)
    {
        Assert.False(English.Pack.Lexicon.Contains(word));
        Segment[] guess = English.Pack.Pronunciations(word).Single();
        Assert.Equal(phones, string.Join(' ', guess.Select(segment => English.Pack.Phones[segment.Phone].Name)));
        Assert.Single(guess, segment => segment.Stress == Stress.Primary);
    }

    /// <summary>c is s before i, x is k s, h is silent, and the last vowel is stressed.</summary>
    private static List<WordEntry> MadeUpWords()
    {
        var random = new Random(1);
        (string Letters, string Phones)[] syllables =
        [
            ("ca", "k a"),
            ("ci", "s i"),
            ("xa", "k s a"),
            ("ti", "t i"),
            ("tha", "t a"),
            ("mo", "m o"),
            ("no", "n o"),
        ];
        IEnumerable<string> lines = Enumerable
            .Range(0, 1500)
            .Select(_ => random.GetItems(syllables, random.Next(2, 6)))
            .Select(word =>
            {
                string letters = string.Concat(word.Select(part => part.Letters));
                string phones = string.Join("0 ", word.Select(part => part.Phones));
                return $"{letters} {phones}1";
            });
        return WordList.Parse(string.Join('\n', lines.Distinct()), "list");
    }
}
