using System.Text.Json.Nodes;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Prompts;
using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text;
using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Tests.Indexer.Prompts;

[Collection(nameof(TestVoice))]
public sealed class PromptTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void OnlyPlainWholeSentencesOfTheRightLengthSuit()
    {
        const string Text =
            "A HEADING WITH NO STOP AT ALL\n\nToo short to use. “She didn’t see the well-known\nman, did she?” "
            + "It cost 25 dollars and no more than that. "
            + "We saw Dr. Lee at the old house. We saw them all at the house. We saw them all at the house.";
        SentencePool pool = SentencePool.Read([Text], English.Pack, null, (6, 15), BuildMonitor.Silent());
        Assert.Equal(
            ["She didn’t see the well-known man, did she?", "We saw them all at the house."],
            pool.Candidates.Select(candidate => candidate.Text)
        );
        Assert.Equal(7, pool.SentenceCount);
        Assert.Single(
            SentencePool
                .Read(["some people never write a capital letter."], English.Pack, null, (6, 15), BuildMonitor.Silent())
                .Candidates
        );
    }

    // The paper's example: the n before h, the velar n before k, and an n inside a syllable are three variants.
    [Fact]
    public void VariantsDifferByAllophoneAndSyllableAndTheLastWordIsIgnored()
    {
        LanguagePack finnish = LanguagePack.Load("fi");
        ulong[] Keys(string text) =>
            SoundKeys.Diphones(UtteranceReader.ReadAll(text, finnish, StageKind.Allophones)[0], finnish.Phones);
        Assert.Equal(Keys("vanha talo"), Keys("vanha mies"));
        Assert.Equal(
            (4, 1, 1),
            (
                Keys("vanha x").Length,
                Keys("vanha x").Intersect(Keys("vanki x")).Count(),
                Keys("vanha x").Intersect(Keys("vana x")).Count()
            )
        );
        Assert.Equal(
            (1, 0),
            (
                Keys("iso ala x").Length - Keys("iso, ala x").Length,
                Keys("iso kala x").Length - Keys("iso, kala x").Length
            )
        );
    }

    [Fact]
    public void TheLazyChoiceIsThePlainGreedyOne() => Fuzz.Run(20, (_, random) =>
        {
            ulong[] Sounds() =>
                [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => (ulong)random.Next(60)).Distinct()];
            Candidate[] pool = [.. Enumerable.Range(0, 80).Select(i => new Candidate($"{i}", Sounds(), Sounds()))];
            List<Candidate> expected = [];
            foreach (
                Func<Candidate, ulong[]> sounds in (Func<Candidate, ulong[]>[])
                    [candidate => candidate.Diphones, candidate => candidate.Syllables]
            )
            {
                int Gain(Candidate candidate) => sounds(candidate).Except(expected.SelectMany(sounds)).Count();
                while (pool.MaxBy(Gain) is { } best && Gain(best) > 0)
                {
                    expected.Add(best);
                }
            }

            Assert.Equal(expected, new ScriptDesigner(pool, ([], [])).Pick(1000));
        });

    [Theory]
    [InlineData("corpus/metadata.csv")]
    [InlineData("corpus/etc/txt.done.data")]
    public void TheScriptBeatsChanceAndBuildReadsIt(string name)
    {
        string text = _folder.Write("book.txt", string.Join(' ', SyntheticCorpus.Sentences(400, seed: 8)));
        JsonNode report = JsonNode.Parse(
            CliRun.Ok("prompts", text, "-o", _folder[name], "--count", "10", "--json").Output
        )!;
        JsonNode last = report["curve"]!.AsArray()[^1]!;
        Assert.True((double)last["diphones"]! > 1.1 * (double)last["random_diphones"]!, last.ToString());

        File.Copy(SyntheticCorpus.WavPath(test.CorpusFolder, 0), _folder["corpus/wav/prompt_0001.wav"]);
        Corpus corpus = CorpusReader.Read(_folder["corpus"]);
        Assert.Equal((1, 9), (corpus.Recordings.Count, corpus.Skipped.Count));
        Assert.Contains(corpus.Recordings[0].Text, File.ReadAllText(text), StringComparison.Ordinal);
        CliRun.Of("prompts", text, "-o", _folder[name]).AssertRefused("already exists");
    }

    [Fact]
    public void AVoiceIsToppedUpWithOnlyWhatItLacks()
    {
        const string New = "The boy enjoys a usual measure of oil.";
        CliRun.Ok(
            "prompts",
            _folder.Write("book.txt", string.Join(' ', test.Sentences.Append(New))),
            "-v",
            test.Path,
            "-o",
            _folder["more.csv"]
        );
        Assert.Equal($"prompt_0001|{New}", File.ReadLines(_folder["more.csv"]).First());
        Assert.InRange(File.ReadLines(_folder["more.csv"]).Count(), 1, 3);
    }
}
