using System.Text.Json;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Words;

[Collection(nameof(HabitVoice))]
public sealed class SpeakerHabitsTests(HabitVoice habits)
{
    private const string Text = "A judge saw the family and the king.";
    private const string Hers = "f ae m l iy";
    private const string Dictionary = "f ae m ax l iy";

    private Voice Voice => habits.Voice;

    [Fact]
    public void AWordIsSaidAsTheSpeakerSaysItAndTakenWhole()
    {
        SpokenUnit[] units = UnitsOf("family", Spoken.By(Voice, Text));
        Assert.Equal(Hers, PhonesOf(units));

        // The middle of its first or last phone may be the quietest place for a join.
        Assert.DoesNotContain(units[2..^1], unit => unit.IsJoined);
    }

    [Fact]
    public void WithoutChoicesItIsTheDictionarysForm()
    {
        Assert.Equal(
            Dictionary,
            Said("family", Spoken.By(Voice, Text, Voice.Weights.With("search.pronunciations", 0)))
        );
        Assert.Equal(Dictionary, Said("family", Spoken.By(Voice, Text, Weights.Preset("tut"))));
    }

    [Fact]
    public void AnSsmlPhonemeBindsEvenInARecordedSentence() => Assert.All([Text, habits.Sentences[0]], sentence =>
        {
            string given = sentence.Replace(
                "family",
                "<phoneme alphabet='x-unitselect' ph='f ae1 m ax0 l iy0'>family</phoneme>"
            );
            Assert.Equal(
                Dictionary,
                Said("family", Spoken.With(Voice, $"<speak>{given}</speak>", format: InputFormat.Ssml))
            );
        });

    [Fact]
    public void AUsersLexiconBinds()
    {
        string lexicon = habits.Write("lexicon.txt", "family f ae1 m ax0 l iy0\nfamily f ae1 m l iy0\n");
        using Voice voice = habits.Build("lexicon.usv", "--lexicon", lexicon);
        Assert.Equal(Dictionary, Said("family", Spoken.By(voice, Text)));
    }

    [Fact]
    public void AChosenHomographBindsButForItsOwnRecording()
    {
        Assert.Equal("l ih v", Said("live", Spoken.By(Voice, "That is where we live.")));
        Assert.Equal("l ay v", Said("live", Spoken.By(Voice, habits.Sentences[2])));
    }

    [Fact]
    public void PausesFollowTheSpeakerUnlessTheyAreAskedFor()
    {
        const string Both = "A judge saw the keys and said yes, sir.";
        Assert.Equal(["keys", "sir"], WordsBeforePauses(Spoken.By(Voice, Both)));
        Assert.Equal(["yes", "sir"], WordsBeforePauses(Spoken.By(Voice, Both, Voice.Weights.With("search.pauses", 0))));

        string ssml = "<speak>A judge saw the keys <break time='0ms'/> and said yes, <break time='90ms'/> sir.</speak>";
        Assert.Equal(["yes", "sir"], WordsBeforePauses(Spoken.With(Voice, ssml, format: InputFormat.Ssml)));
    }

    [Fact]
    public void TimingsAndTracesTellWhatWasSaid()
    {
        string pho = habits.Write("said.pho", "");
        string trace = habits.Write("trace.json", "");
        CliRun.Ok("speak", "-v", Voice.File.Path, Text, "-o", "-", "--timings", pho, "--trace", trace);
        string[] listed =
        [
            .. File.ReadLines(pho).Where(line => !line.StartsWith(';')).Select(line => line.Split(' ')[0]),
        ];
        Assert.Contains($" {Hers} _ ", string.Join(' ', listed).Replace("1", "").Replace("0", ""));

        using var json = JsonDocument.Parse(File.ReadAllText(trace));
        IEnumerable<string?> traced = json
            .RootElement.GetProperty("units")
            .EnumerateArray()
            .Where(unit => unit.GetProperty("word").GetString() == "family" && unit.GetProperty("half").GetInt32() == 1)
            .Select(unit => unit.GetProperty("phone").GetString());
        Assert.Equal(Hers, string.Join(' ', traced));
    }

    [Fact]
    public void EveryPhoneHasTheNeighboursThatWereReallySaid()
    {
        // Nearly equal odds, so that the search takes many ways.
        Weights weights = Voice.Weights.With("search.pronunciations", 0.01).With("search.pauses", 0.01);
        List<SpokenUnit> units = Spoken.By(Voice, RandomText(), weights).Units;
        Assert.All(units.Zip(units.Skip(1)).Where(pair => pair.First.Target.Half == 1), pair =>
        {
            (Target left, Target right) = (pair.First.Target, pair.Second.Target);
            Assert.Equal(left.EndsPhrase ? 0u : right.Phone, left.Traits & UnitTraits.Near);
            Assert.Equal(left.EndsPhrase ? 0u : left.Phone, right.Traits & UnitTraits.Near);
        });
    }

    [Fact]
    public void StreamedTextGivesTheSameSamples()
    {
        string text = $"{RandomText()} {HabitVoice.TwoSentences} {Text}";
        var synthesizer = new Synthesizer(Voice);
        using SpeechStream stream = synthesizer.Start();
        List<short> streamed = [];
        foreach (char[] piece in text.Chunk(3))
        {
            stream.Append(piece);
            streamed.AddRange(Spoken.Drain(stream, 53));
        }

        stream.Complete();
        streamed.AddRange(Spoken.Drain(stream, 53));
        Assert.Equal(synthesizer.Synthesize(text), streamed);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void APinKeepsThePronunciationThatItWasMadeFor(double pronunciations)
    {
        SpokenUnit[] made = UnitsOf(
            "family",
            Spoken.By(Voice, Text, Voice.Weights.With("search.pronunciations", pronunciations))
        );
        var pin = new UnitSelect.Engine.Repairing.Pin(
            "family",
            null,
            [.. made.Select(unit => UnitSelect.Engine.Repairing.Excerpt.Of(Voice, unit.Unit))]
        );
        var options = new SynthesisOptions { Repairs = new Repairs([], [pin]) };
        Assert.All(["My family left.", habits.Sentences[0]], text =>
            Assert.Equal(
                made.Select(unit => unit.Unit),
                UnitsOf("family", Spoken.With(Voice, text, options)).Select(unit => unit.Unit)
            )
        );
    }

    private static string RandomText() =>
        string.Join(
            ' ',
            new Random(1).GetItems(["and", "family", "the", "yes, sir", "a", "for", "his", "keys.", "we", "as"], 300)
        );

    private static SpokenUnit[] UnitsOf(string spelling, Spoken spoken)
    {
        int word = spoken.Words.FindIndex(word => word.Word == spelling);
        return [.. spoken.Units.Where(unit => unit.Target.Word == word)];
    }

    private static string[] WordsBeforePauses(Spoken spoken) =>
        [.. spoken.Units.Where(unit => unit.Target.EndsPhrase).Select(unit => spoken.Words[unit.Target.Word].Word)];

    private string Said(string spelling, Spoken spoken) => PhonesOf(UnitsOf(spelling, spoken));

    private string PhonesOf(SpokenUnit[] units) =>
        string.Join(
            ' ',
            units
                .Where(unit => unit.Unit % 2 == 0)
                .Select(unit => Voice.Inventory.Phones[Voice.Inventory.PhoneOf(unit.Unit)].Name)
        );
}
