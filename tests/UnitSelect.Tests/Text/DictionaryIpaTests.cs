using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text.Tilt;
using UnitSelect.Text;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Pronouncing;

namespace UnitSelect.Tests.Text;

/// <summary>IPA as dictionaries and other programs write it. The readings are model-labelled.</summary>
public sealed class DictionaryIpaTests
{
    [Theory]
    [InlineData("/ˈkəʊ.kəʊ/", "k ow1 k ow0")]
    [InlineData("ˈθɜːzdeɪ", "th er1 z d ey0")]
    [InlineData("ˈθɜːrti", "th er1 t iy0")]
    [InlineData("ˈkɝː.t̬ᵊn", "k er1 t ax0 n")]
    [InlineData("ˈbɜ˞d", "b er1 d")]
    [InlineData("ˈbəːd", "b er1 d")]
    [InlineData("ˈbɪəd", "b ih1 r d")]
    [InlineData("ˈhɪə.rəʊ", "hh ih1 r ow0")]
    [InlineData("ˈrɪəl", "r iy1 ax0 l")]
    [InlineData("ˈɹeɪdɪəʊ", "r ey1 d iy0 ow0")]
    [InlineData("ˈmiːdɪə", "m iy1 d iy0 ax0")]
    [InlineData("ˈtʃeə(r)", "ch eh1 r")]
    [InlineData("ˈʧɛː", "ch eh1 r")]
    [InlineData("ˈpjʊəʳ", "p y uh1 r")]
    [InlineData("ˈflaʊə(ɹ)", "f l aw1 er0")]
    [InlineData("ˈleɪə", "l ey1 ax0")]
    [InlineData("ˈsɔːɪŋ", "s ao1 ih0 ng")]
    [InlineData("ˈklɒk", "k l aa1 k")]
    [InlineData("ˈnʌɪtkap", "n ay1 t k ae0 p")]
    [InlineData("ˈred", "r eh1 d")]
    [InlineData("ˈkəp", "k ah1 p")]
    [InlineData("ɐɹˈeɪ", "er0 ey1")]
    [InlineData("aɪˈdɪə", "ay0 d iy1 ax0")]
    [InlineData("əˈraɪv", "er0 ay1 v")]
    [InlineData("ɚɹˈaɪv", "er0 ay1 v")]
    [InlineData("ˌoʊvɚˈɹul", "ow2 v er0 r uw1 l")]
    [InlineData("stˈoːɹᵻdʒ", "s t ao1 r ih0 jh")]
    [InlineData("[ˈsɪɾi]", "s ih1 t iy0")]
    [InlineData("[ˈkʰɪʔn̩]", "k ih1 t ax0 n")]
    [InlineData("[ˈʔæʔkt]", "ae1 k t")]
    [InlineData("pˈæʔn̩ɾᵻd", "p ae1 t ax0 n t ih0 d")]
    [InlineData("ˈmɪdɫ̩", "m ih1 d ax0 l")]
    [InlineData("ˈpeɪʃnt", "p ey1 sh ax0 n t")]
    [InlineData("ˈlɪs(ə)n", "l ih1 s ax0 n")]
    [InlineData("ˈfɪlm", "f ih1 l m")]
    [InlineData("ˈd͡ʒʌd͡ʒ", "jh ah1 jh")]
    [InlineData("ˈhɒt.ʃɒt", "hh aa1 t sh aa0 t")]
    [InlineData("ðə ˈrəʊd", "dh ax0 r ow1 d")]
    [InlineData("ˈb ə ʊ t", "b ow1 t")]
    public void EnglishIsReadExactly(string ipa, string phones)
    {
        IpaReading reading = new IpaReader(English.Pack.Phonology).Read(ipa);
        Assert.Equal(phones, Names(reading));
        Assert.Empty(reading.Approximations);
    }

    [Theory]
    [InlineData("\"k@Ut", "k ow1 t")]
    [InlineData("\"mE4l=", "m eh1 t ax0 l")]
    [InlineData("\"kQtn_=", "k aa1 t ax0 n")]
    [InlineData("\"f3:D@`", "f er1 dh er0")]
    [InlineData("b@'li:v", "b ax0 l iy1 v")]
    public void SoIsXSampa(string sampa, string phones) =>
        Assert.Equal(phones, Names(new IpaReader(English.Pack.Phonology).Read(XSampa.ToIpa(sampa))));

    [Theory]
    [InlineData("mia", "ˈmɪə", "m iy1 ax0")]
    [InlineData("appear", "əˈpɪə", "ax0 p ih1 r")]
    [InlineData("deer", "dˈiə", "d ih1 r")]
    [InlineData("tournament", "ˈtʊənəmənt", "t uh1 r n ax0 m ax0 n t")]
    [InlineData("fluent", "ˈflʊənt", "f l uw1 ax0 n t")]
    public void ASpellingTellsWhetherThereIsAnR(string word, string ipa, string phones) =>
        Assert.Equal(phones, Names(new IpaReader(English.Pack.Phonology).Read(ipa, word)));

    [Theory]
    [InlineData("bɑːx", "'x', so it is said as 'k'")]
    [InlineData("ʁuːʒ", "'ʁ', so it is said as 'ɹ'")]
    [InlineData("ˈɡøːtə", "'ø', so it is said as 'ɚ'")]
    [InlineData("blɑ̃", "'ɑ̃', so it is said as 'ɑ'")]
    [InlineData("ˈʌʔoʊ", "'ʔ', so it is left out")]
    public void SsmlWarnsOfASoundThatEnglishLacks(string ipa, string warning)
    {
        LanguagePack pack = English.Pack;
        var reader = new SsmlReader(pack, null, 100, new(EvenSpeaker.NormsFor(pack)));
        Script script = reader.Read($"<speak><phoneme ph='{ipa}'>a</phoneme></speak>", "in", new UtteranceReader(pack));
        Assert.Equal([$"in:1:9: the language has no sound {warning}"], script.Warnings);
    }

    [Fact]
    public void ALexiconWarnsOnceOfEachSound()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("names.txt", "Joan /dʒəʊn/\nBach /bɑːx/\nMunch /mʊŋx/\n");
        List<string> warnings = [];
        Assert.Equal(3, UserLexicon.Read(path, English.Pack, warnings.Add).Count);
        Assert.EndsWith("names.txt:2: the language has no sound 'x', so it is said as 'k'", Assert.Single(warnings));
    }

    private static string Names(IpaReading reading) => string.Join(' ', reading.Codes!.Select(Name));

    private static string Name(byte code)
    {
        string name = English.Pack.Phonology.PhoneOf(code).Name;
        return English.Pack.Phonology.IsVowel(code) ? $"{name}{(int)English.Pack.Phonology.Decode(code).Stress}" : name;
    }
}
