using UnitSelect.Learning.LetterToSound;
using UnitSelect.Learning.Packs;
using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Learning;

public sealed class LettersPackTests
{
    private const string Russian = "Мама мыла раму, соль съела волос.";

    [Theory]
    [InlineData("вол+ос", "в о0 . л о1 с")]
    [InlineData("воло\u0301с", "в о0 . л о1 с")]
    [InlineData("+Осы", "о1 . с ы0")]
    [InlineData("волос", "в о1 . л о0 с")]
    [InlineData("во+лос вол++ос раму+", "в о1 . л о0 с | в о0 . л о1 с | р а1 . м у0")]
    [InlineData("соль съел", "с о1 л | с е1 л")]
    [InlineData("в СССР", "в | с с с р")]
    [InlineData("ёлы", "е1 . л ы0")]
    public void LettersArePhonesAndMarksAreStress(string text, string phones)
    {
        LanguagePack pack = Of(Russian);
        Assert.Equal(phones, pack.PhonesOf(text));
        Assert.Equal(
            [phones],
            pack.Read(
                utterance => Transcription.Names(utterance, pack.Phones),
                text.Select(character => $"{character}")
            )
        );
    }

    [Fact]
    public void UnmarkedTextIsStressedAsTheCorpusWas()
    {
        Assert.Equal("м а1 . м а0 | м а0 . р а0 . м у1", Of("рам+у мыл+а мурам+а м+ама").PhonesOf("мама мараму"));
        Assert.Equal("м у0 . р у2", Of("рам+у мыла мама мыла").PhonesOf("муру"));
    }

    [Fact]
    public void AnAcuteIsStressOnlyWhereItIsUsedSo()
    {
        Assert.Equal("t a0 . m e1 . s o0", Of("mamá tése sóto").PhonesOf("tame\u0301so"));
        Assert.Equal("t á1 . m é0", Of("támé sóto tame").PhonesOf("támé"));
    }

    [Fact]
    public void ACommonSoftConsonantIsOnePhone()
    {
        LanguagePack pack = Of(string.Join(' ', Enumerable.Repeat("соль", 20)) + " ось");
        Assert.Equal("с о1 ль | о1 с | о1", pack.PhonesOf("соль ось ь"));
        Assert.Equal(
            PhoneFeatures.Lateral | PhoneFeatures.Voiced | PhoneFeatures.Alveolar | PhoneFeatures.Palatal,
            FeaturesOf(pack, "ль")
        );
    }

    [Fact]
    public void VowelsOfAnUnknownScriptAreFoundByAlternation()
    {
        LanguagePack pack = Of("მამა დედა ბაბუ ბუდე მედუდუ დამე გუგა");
        Assert.Equal(
            "აეუ",
            string.Concat("აბგდემუ".Where(letter => FeaturesOf(pack, $"{letter}").HasFlag(PhoneFeatures.Vowel)))
        );
    }

    [Theory]
    [InlineData("किताब है। मेरा, नमस्ते॥", "किताब है. // मेरा, नमस्ते.")]
    [InlineData("كتب، قلم؟ باب", "كتب, قلم? // باب.")]
    [InlineData("ναι; οχι", "ναι? // οχι.")]
    [InlineData("«да» — нет… кто-то!", "да, нет, кто то!")]
    public void PunctuationOfEveryScriptPhrases(string text, string words) =>
        Assert.Equal(words, Of(text).WordsOf(text));

    [Fact]
    public void TwoHundredLettersFitAndThreeHundredAreRefused()
    {
        static string Text(int letters) =>
            string.Join(
                ' ',
                Enumerable
                    .Range(0, letters / 2)
                    .Select(pair => $"{(char)(0xA000 + (2 * pair))}{(char)(0xA001 + (2 * pair))}")
            );
        Assert.Equal(201, Of(Text(200)).Phones.Count);
        Assert.StartsWith(
            "corpus: its text has 300 different letters",
            Assert.Throws<InputException>(() => Of(Text(300))).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "no letters",
            Assert.Throws<InputException>(() => Of("12 ?")).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AListGivesThePhonesAndItsLettersReadOtherWords()
    {
        using var folder = new TemporaryFolder();
        string list = folder.Write("list.tsv", "cab\tk ɑː p\nbaca\tp ɑː k ɑː1\n");
        Assert.Equal("p ɑː0 . k ɑː1 | p ɑː1 k | m ɑː1", Of("cab ma", list).WithLexicon(list).PhonesOf("baca bac ma"));
    }

    [Fact]
    public void AListInTheLettersOwnPhonesOnlyCorrectsItsWords()
    {
        using var folder = new TemporaryFolder();
        string list = folder.Write("list.txt", "его е в о1\n");
        Assert.Equal("е0 . в о1 | г о1 в", Of("его гов", list).WithLexicon(list).PhonesOf("его гов"));
    }

    [Fact]
    public void AnyTextGivesAPackThatReadsAnyText()
    {
        const string Characters = "aáébİıßǅьъоё+\u0301\u0308'ʼ-.;[#1 कि्ーάΐς՞\u200D\uFE0F\uD83D\uDE00";
        var random = new Random(1);
        string Text() => new(random.GetItems<char>(Characters, random.Next(1, 60)));
        for (int round = 0; round < 30; round++)
        {
            LanguagePack pack = Of("b " + Text());
            Assert.StartsWith("b", pack.PhonesOf("b " + Text()), StringComparison.Ordinal);
        }
    }

    private static LanguagePack Of(string text, string? lexicon = null) =>
        LanguagePack.Load(LettersPack.Generate("corpus", [text], lexicon));

    private static PhoneFeatures FeaturesOf(LanguagePack pack, string name) =>
        pack.Phones.TryFind(name, out byte id) ? pack.Phones[id].Features : PhoneFeatures.None;
}
