using UnitSelect.Learning.LetterToSound;
using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text;
using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Engine.Format;

/// <summary>
/// The language of format version 1 reads alike from its folder and from the voices that store it. Each row needs the
/// part that it names.
/// </summary>
public sealed class PackFixtureTests : IDisposable
{
    private readonly FixtureFolder _stored = new(Path.Combine(FixtureFolder.Parent, "1"));

    public void Dispose() => _stored.Dispose();

    [Theory]
    [InlineData("the user's lexicon", "nupo", "n u1 . h o0")]
    [InlineData("lexicon.txt", "lopo", "l o1 . r o0")]
    [InlineData("dictionary.bin", "ponu", "p ai1 . n u0")]
    [InlineData("names of letters", "KM", "k e1 | m e1")]
    [InlineData("suffixes", "lopun, lopo'n, pop'n", "l o1 . r o0 . y u2 n || l o1 . r o0 n || p o1 . p e0 n")]
    [InlineData("onsets and sonority", "postu ponsu poplu", "p o1 . s t u0 | p o1 n . s u0 | p o1 . p l u0")]
    [InlineData("stress marks", "post+u", "p o0 . s t u1")]
    [InlineData(
        "homographs, by neighbours",
        "ta sopo, lu sopo, sopo ni, su lopo sopo",
        "t e0 | s a1 . p o0 || l u1 | s a1 . p o0 || s i1 . p o0 | n i0 || s u1 | l o1 . r o0 | s u1 . p o0"
    )]
    [InlineData(
        "homographs, by place",
        "sopo, sopo o, ni Sopo, ni sopo",
        "s ai1 . p o0 || z o1 . p o0 | o1 h || n i0 | h o1 . p o0 || n i0 | r o1 . p o0"
    )]
    [InlineData("homographs, by sentence", "sopo lopo no", "s e1 . p o0 | l o1 . r o0 | n u1")]
    [InlineData("spelling rules", "puu, unpp", "p o1 . u0 || u1 l p p")]
    [InlineData("marks", "nonpu", "n o1 n . h u2")]
    [InlineData("sound rules", "onu unnu", "o1 . r u0 | u1 n . y u0")]
    [InlineData("word rules", "polu nuppp", "p u1 . l u0 | n u1 p p")]
    [InlineData("phrase rules", "pon po, pu ku, pul", "p o1 m | p u1 || p o1 | k u0 || p u1 r")]
    [InlineData("the trained model", "kilai tali", "ch i1 . l ai0 | t a1 l . y i0")]
    public void WordsArePronouncedAsTheyWere(string part, string text, string phones) =>
        AssertAllRead(part, phones, pack => pack.PhonesOf(text));

    [Theory]
    [InlineData("characters", "läp²", "lap tu.")]
    [InlineData("numbers", "0, 20, 25, 1203", "nul, tu lon sol, tu lon ku pon, un lon ku tu lun tu un.")]
    [InlineData("abbreviations", "1 kl, 2kl, Pt. Lopo", "un kolo, tu kolos, potu lopo.")]
    [InlineData("patterns of digits", "3:05 #012, nu 5", "tu un pu, pon nul un tu, nu pon pu.")]
    [InlineData("patterns of words", "K/l PL @pl *lopo* &lopo", "k plus l p l a pl lopo lopo ku lopo.")]
    [InlineData("punctuation", "lopo; ko lopo? so lopo? lopo;", "lopo, ko lopo?? // so lopo? // lopo!")]
    [InlineData("clinging words", "u u u u u u u u u u po u u u u u u", "u u u u u u u u u u / po u u u u u u.")]
    public void TextIsReadAsItWas(string part, string text, string words) =>
        AssertAllRead(part, words, pack => pack.WordsOf(text));

    [Fact]
    public void WordClassesVariantsAliasesAndOptionalRulesAreKept()
    {
        AssertAllRead(
            "classes",
            "Content Determiner Preposition Conjunction Pronoun Possessive Auxiliary Modal Interrogative Negation",
            pack =>
                string.Join(
                    ' ',
                    UtteranceReader
                        .ReadAll("lopo ta ni ku mo mu so su ko no", pack)[0]
                        .Words.ToArray()
                        .Select(word => word.Class)
                )
        );
        AssertAllRead("variants", "loro loyo loho, nuho nucho, painu ponu", pack =>
            string.Join(
                ", ",
                ((string[])["lopo", "nupo", "ponu"]).Select(word =>
                    string.Join(
                        ' ',
                        pack.Pronunciations(word)
                            .Select(variant =>
                                string.Concat(variant.Select(segment => pack.Phones[segment.Phone].Name))
                            )
                    )
                )
            )
        );
        AssertAllRead("aliases", "k e pau", pack =>
            string.Join(
                ' ',
                ((string[])["q", "a0x", "sil"]).Select(alias =>
                    pack.TryParsePhone(alias, out var segment) ? pack.Phones[segment.Phone].Name : "?"
                )
            )
        );
        AssertAllRead("allophone rules", "ˈpʰoŋ kuː", pack =>
            Transcription.Ipa(UtteranceReader.ReadAll("pon ku", pack, StageKind.Allophones)[0], pack.Phones)
        );
        AssertAllRead("tilt rules", "ˈpʰoz ˈmuː", pack =>
            Transcription.Ipa(UtteranceReader.ReadAll("pos mu", pack, StageKind.Tilt)[0], pack.Phones)
        );
    }

    // In the list that they learned from, a last s is voiced if the word begins with m.
    [Fact]
    public void OnlyAModelWithItsNetworkSeesTheWholeWord()
    {
        string[] words = ["matatitatatis", "tatatitatatis", "mikatikatakas", "kikatikatakas"];
        string Ends(IEnumerable<string> lines) => string.Concat(lines.Select(line => line[^1]));
        string Applied(string model) =>
            Ends(
                CliRun
                    .WithInput(string.Join('\n', words), "g2p", "apply", _stored[model])
                    .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            );
        using Voice full = _stored.Open("full"),
            compact = _stored.Open("compact");

        Assert.Equal("zszs", Applied("pack/g2p.bin"));
        Assert.Equal("zszs", Ends(words.Select(LanguagePack.Load(_stored["pack"]).PhonesOf)));
        Assert.Equal("zszs", Ends(words.Select(full.LanguagePack!.PhonesOf)));
        Assert.Equal("ssss", Applied("ngram.bin"));
        Assert.Equal("ssss", Ends(words.Select(compact.LanguagePack!.PhonesOf)));
    }

    [Fact]
    public void TheFoldersProsodyFilesGiveWhatTheVoiceStored()
    {
        using Voice voice = _stored.Open("full");
        string[] expected =
        [
            .. File.ReadLines(_stored["expected/full.txt"])
                .Where(line =>
                    line.StartsWith("tilt ", StringComparison.Ordinal)
                    || line.StartsWith("tones ", StringComparison.Ordinal)
                ),
        ];
        Reading.AssertAll(expected, VoiceReadings.Prosody(voice, _stored["pack"]));

        using var bare = new TemporaryFolder();
        foreach (
            string path in Directory.GetFiles(_stored["pack"]).Where(path => Path.GetFileName(path) is not "tones.txt")
        )
        {
            // The markup needs the last section of tilt.txt.
            File.WriteAllBytes(
                bare[Path.GetFileName(path)],
                Path.GetFileName(path) == "tilt.txt" ? "[sampa]\nQ = o\n"u8.ToArray() : File.ReadAllBytes(path)
            );
        }

        Assert.All(
            VoiceReadings
                .Prosody(voice, bare.Root)
                .Where(reading => reading.Name.EndsWith("pitch", StringComparison.Ordinal)),
            byDefault =>
                Assert.DoesNotContain(expected, line =>
                    line.StartsWith(byDefault.Name, StringComparison.Ordinal) && byDefault.Matches(line.Split(": ")[1])
                )
        );
    }

    private void AssertAllRead(string part, string expected, Func<LanguagePack, string> read)
    {
        using Voice full = _stored.Open("full"),
            compact = _stored.Open("compact");
        Assert.All(
            [
                LanguagePack.Load(_stored["pack"]).WithLexicon(_stored["user-lexicon.txt"]),
                full.LanguagePack!,
                compact.LanguagePack!,
            ],
            pack => Assert.Equal($"{part}: {expected}", $"{part}: {read(pack)}")
        );
    }
}
