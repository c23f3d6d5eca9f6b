using System.Text;
using System.Text.RegularExpressions;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Tests.Text;

public sealed class RewriteRuleTests : IDisposable
{
    private const string Sounds = "[sounds]\na -> a\nå -> o\ni -> i\nk -> k\nn -> n\ns -> s\n";

    private readonly TemporaryFolder _folder = new();

    public RewriteRuleTests()
    {
        _folder.Write("pack.txt", "tag = xx\nletters = aåikns\nvowels = aåi");
        _folder.Write(
            "phones.txt",
            "[phones]\na a vowel back\no o vowel back\ni i vowel front\na: aː vowel back long\ni: iː vowel front long\n"
                + "k k plosive\ns s fricative\nS ʃ fricative\nn n nasal\nN ŋ nasal allophone\n[sonority]\nk\ns S\nn"
        );
        _folder.Write("lexicon.txt", "a. a1\nå. o1\ni. i1\nk. k a1\nn. a1 n\ns. a1 s\nsin s i1 n");
        _folder.Write("words.txt", "[preposition]\nin");
        _folder.Write("patterns.txt", "[main]\n, => ,");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("s k -> S / # _ {vowel front}\n[features]\ni = front", "ski ska iski", "S i0 | s k a0 | i0 s . k i0")]
    [InlineData("sk -> S\ns -> n / _ k i !1", "ska ski", "S a0 | n k i0")]
    [InlineData(
        "[word]\n{V} -> {V}1 / # {consonant}* _\n[word length]\n{Short} -> {Long} / _ {consonant}? #\n"
            + "[classes]\nV = {vowel}\nShort = a i\nLong = a: i:",
        "kan kanan kank",
        "k a:1 n | k a1 . n a:0 n | k a1 n k"
    )]
    [InlineData(
        "[word]\n{vowel}0 -> {vowel}2 / (# | {vowel}0) {consonant}* _",
        "kakakakaka",
        "k a2 . k a0 . k a2 . k a0 . k a2"
    )]
    [InlineData(
        "[word]\ni -> a / _ {consonant}=\nk -> / k _\n-> i / k _ n",
        "ikka iksa akna",
        "a0 . k a0 | i0 . k s a0 | a0 . k i0 . n a0"
    )]
    [InlineData(
        "[phrase]\nn -> s / _ # s\ni -> a / #f _\na -> o / _ ##",
        "sin sin, sin in ina ina",
        "s i1 s | s i1 n || s i1 n | a0 n | i0 . n a0 | i0 . n o0"
    )]
    [InlineData("[phrase]\n{vowel} ->\nn ->", "in ska", "i0 n | s k")]
    public void RulesGiveTheExpectedPhones(string rules, string text, string phones) =>
        Assert.Equal(phones, Pack(Sounds + rules).PhonesOf(text));

    [Fact]
    public void MarksPassFromLettersToPhonesAndThenVanish()
    {
        LanguagePack pack = Pack(
            $"[marks]\n+\n[classes]\nStem = kan sina\n[spelling]\n-> + / # {{Stem}} _ {{-#}}\n"
                + $"{Sounds}[word]\n{{vowel}} -> {{vowel}}1 / (# | +) {{consonant}}* _"
        );
        Assert.Equal(
            "k a1 n . k a1 | k a1 n | s i1 . n a0 . s a1 | k i1 n . k a0",
            pack.PhonesOf("kanka kan sinasa kinka")
        );
    }

    [Fact]
    public void ADecomposedLetterReadsAsTheComposedOne() =>
        Assert.Equal("o0 . k o0", Pack(Sounds).PhonesOf("A\u030Aka\u030A"));

    [Fact]
    public void ContextsMatchWhatRegularExpressionsDo() => Fuzz.Run(60, (_, random) =>
        {
            (string Rule, string Regex) Context(int depth)
            {
                (string Rule, string Regex)[] items =
                [
                    .. Enumerable
                        .Range(0, random.Next(3))
                        .Select(_ =>
                        {
                            (string rule, string regex) =
                                depth > 0
                                && random.Next(3) == 0
                                && (Context(depth - 1), Context(depth - 1)) is var (a, b)
                                    ? ($"({a.Rule} | {b.Rule})", $"(?:{a.Regex}|{b.Regex})")
                                    : random.Pick<(string, string)>([
                                        ("a", "a"),
                                        ("k", "k"),
                                        ("#", "#"),
                                        ("{vowel}", "[ai]"),
                                        ("{-k}", "[^k]"),
                                        ("{consonant -s}", "[kn]"),
                                        ("({consonant}=)", "(?:kk|ss|nn)"),
                                    ]);
                            string suffix = random.Pick(["", "", "*", "?"]);
                            return (rule + suffix, regex + suffix);
                        }),
                ];
                return (
                    string.Join(' ', items.Select(item => item.Rule)),
                    string.Concat(items.Select(item => item.Regex))
                );
            }

            ((string Rule, string Regex) left, (string Rule, string Regex) right) = (Context(2), Context(2));
            LanguagePack pack = Pack($"{Sounds}i -> o / {left.Rule} _ {right.Rule} !1");
            var rewriter = new Rewriter(pack.Rewrites);
            for (int trial = 0; trial < 40; trial++)
            {
                string word = random.GetString("aiikks", random.Next(1, 8));
                Assert.Equal(
                    Regex.Replace($"#{word}#", $"(?<={left.Regex})i(?={right.Regex})", "o").Trim('#'),
                    string.Concat(
                        rewriter
                            .Pronounce(word)
                            .ToArray()
                            .Select(code => pack.Phones[pack.Phonology.Decode(code).Phone].Name)
                    )
                );
            }
        });

    [Fact]
    public void PhonemizeExplainsAndWritesAllophonesOnlyWhenAsked()
    {
        Pack($"{Sounds}sk -> S ; a remark\n[word]\ni -> i1\n[allophones]\nn -> N / _ #? k");
        string Run(params string[] options) =>
            CliRun.WithInput("skin ka", ["phonemize", "--language", _folder.Root, .. options]).Output;
        Assert.Equal(
            ("ˈʃin ka\n", "ˈʃiŋ ka\n", "\"SiN ka\n"),
            (Run("--ipa"), Run("--ipa", "--allophones"), Run("--xsampa", "--allophones"))
        );
        Assert.StartsWith(
            "skin  S i1 N  (by rule)\n  S       rules.txt:8: sk -> S\n  i1      rules.txt:4: i -> i\n"
                + "          rules.txt:10: i -> i1\n"
                + "  N       rules.txt:6: n -> n\n          rules.txt:12: n -> N / _ #? k\nka  k a0",
            Run("--explain", "--allophones"),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("x -> a", ":8: 'x' is not a letter")]
    [InlineData("a -> q", ":8: 'q' is not a phone")]
    [InlineData("a a", ":8: expected 'from -> to'")]
    [InlineData("a -> a / (k _", ":8: a '(' is not closed")]
    [InlineData("a* -> a", ":8: 'a*' can only stand in a context")]
    [InlineData("a -> a / {Nothing} _", ":8: 'Nothing' is not a class")]
    [InlineData("{vowel} -> {nasal}", ":8: a class of 3 cannot map to one of 2")]
    [InlineData("a -> a / {A} _\n[classes]\nA = {A}", ":10: brackets or classes are nested too deeply")]
    [InlineData("[spelling]\na -> i", ":9: [spelling] is out of place")]
    [InlineData("[marks]\nS", ":9: 'S' cannot be a mark")]
    public void AnErrorNamesTheLine(string rules, string message) =>
        Assert.StartsWith(
            _folder["rules.txt"] + message,
            Assert.Throws<InputException>(() => Pack(Sounds + rules)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void EveryLetterNeedsADefault() =>
        Assert.EndsWith(
            "none for: å i k n s",
            Assert.Throws<InputException>(() => Pack("[sounds]\na -> a\nk -> k / _ a")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void DamagedRulesAreReadOrRefused() =>
        Mutations.AssertReadOrRefused(
            [
                $"[marks]\n+\n[classes]\nV = a i\n[spelling]\n-> + / # (ka | s) _ {{V}}*\n"
                    + $"{Sounds}[word]\n{{V}} -> {{V}}1 n / + {{-V}}? _ !2\n[phrase]\nn -> / _ # k",
            ],
            300,
            rules => Pack(rules).PhonesOf("kaina in ski")
        );

    private LanguagePack Pack(string rules)
    {
        File.WriteAllBytes(_folder["rules.txt"], Encoding.UTF8.GetBytes(rules));
        return LanguagePack.Load(_folder.Root);
    }
}
