using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Units;
using UnitSelect.Tests.Engine.Format;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Repairing;

[Collection(nameof(TestVoice))]
public sealed class RepairedSearchTests(TestVoice test)
{
    private Inventory Inventory => test.Voice.Inventory;

    [Theory]
    [InlineData("default")]
    [InlineData("tut")]
    public void BannedUnitsAreNeverChosen(string preset)
    {
        (Repairs repairs, HashSet<int> banned) = (Repairs.Parse("[[ban]]\nrecording = 's000'"), []);
        for (int round = 0; round < 3; round++)
        {
            (int[] units, string[] warnings) = Speak(
                test.Sentences[0],
                new() { Repairs = repairs, Weights = Weights.Preset(preset) }
            );
            Assert.Empty(warnings);
            Assert.DoesNotContain(units, unit => banned.Contains(unit) || Inventory.RecordingOf(unit) == 0);
            banned.UnionWith(units[..4]);
            repairs = units[..4].Aggregate(repairs, (all, unit) => all.With(Name(unit)));
        }
    }

    [Fact]
    public void ABanTakesOutJustWhatItNamesThoughTheCutsHaveMoved()
    {
        int[] own = UnitsOf(3);
        Excerpt moved = Name(own[20]) with { Start = Name(own[20]).Start + 0.015, End = null };
        BannedSlots bans = FittedRepairs.Of(test.Voice, new Repairs([Stretch(own[4..9]), moved], []), null)!.Bans;
        Assert.Equal([.. own[4..9], own[20]], Choosable().Where(unit => bans.Contains(Inventory.Units[unit].Slot)));
    }

    [Fact]
    public void TheLastUnitOfAPhoneIsFoundInAnyLeafAndThenSpared()
    {
        int[] all = [.. Choosable().Where(unit => Name(unit) is { Phone: "k", Half: 1 })];
        Weights narrow = test.Voice.Weights.With("search.scan", 1);
        Assert.All([all[0], all[all.Length / 2], all[^1]], spared =>
            Assert.Equal(
                spared,
                Speak(
                    "Keys.",
                    new() { Weights = narrow, Repairs = new([.. all.Except([spared]).Select(Name)], []) }
                ).Units[0]
            )
        );
        (int[] units, string[] warnings) = Speak("Keys.", new() { Repairs = new([.. all.Select(Name)], []) });
        Assert.Equal(Speak("Keys.", new()).Units, units);
        Assert.Contains("no unit for half 1 of 'k'", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("default", 1, InputFormat.Text)]
    [InlineData("tut", 1, InputFormat.Text)]
    [InlineData("default", 1.5, InputFormat.Ssml)]
    public void APinnedStretchIsSpokenWhereverItsWordsAre(string preset, double speed, InputFormat format)
    {
        int[] stretch = Recorded("then ran", "dh eh n r ae n");
        string text =
            format == InputFormat.Text
                ? "Then ran five. We then, ran too."
                : "<speak><emphasis>Then</emphasis> ran five. We then<break/> ran too.</speak>";
        var repairs = new Repairs(
            [new Excerpt(Name(stretch[0]).Recording)],
            [new Pin("Then ran", Stretch(stretch), [])]
        );
        (int[] units, string[] warnings) = Speak(
            text,
            new()
            {
                Repairs = repairs,
                Weights = Weights.Preset(preset),
                Speed = speed,
            },
            format
        );
        Assert.Empty(warnings);
        Assert.Equal(
            [.. stretch, .. stretch],
            units.Where(unit => Inventory.RecordingOf(unit) == Inventory.RecordingOf(stretch[0]))
        );
    }

    [Fact]
    public void TheLongerPinWinsAndThenTheLater()
    {
        (int[] both, int[] first, int[] later) = (
            Recorded("then ran", "dh eh n r ae n"),
            Recorded("then", "dh eh n", skip: 1),
            Recorded("then", "dh eh n", skip: 2)
        );
        var repairs = new Repairs(
            [],
            [
                new Pin("then ran", Stretch(both), []),
                new Pin("then", Stretch(first), []),
                new Pin("then", Stretch(later), []),
            ]
        );
        Assert.Equal([.. both, .. later], Speak("Then ran, then.", new() { Repairs = repairs }).Units);
    }

    [Theory]
    [InlineData("5", "Five.")]
    [InlineData("five", "5")]
    public void WordsMatchAsTheyAreSpoken(string words, string text)
    {
        int[] five = Recorded("five", "f ay v");
        Assert.Equal(
            five,
            Speak(text, new() { Repairs = new([Stretch(five)], [new Pin(words, Stretch(five), [])]) }).Units
        );
    }

    [Fact]
    public void AStretchThatDiffersInAPhoneLeavesThatFree()
    {
        int[] books = Recorded("books", "b uh k s");
        (int[] units, string[] warnings) = Speak(
            "Cooks.",
            new() { Repairs = new([], [new Pin("cooks", Stretch(books), [])]) }
        );
        Assert.Equal(books[2..], units[2..]);
        Assert.Equal("k", Name(units[0]).Phone);
        Assert.Contains("does not fit 2", Assert.Single(warnings));
    }

    [Fact]
    public void TheSearchFindsTheCheapestPathThatObeysTheRepairs()
    {
        Weights weights = test
            .Voice.Weights.With("target.graded_context", 4)
            .With("search.same_words", 0)
            .With("search.scan", 0)
            .With("search.beam", 0)
            .With("search.candidates", 500)
            .With("search.paths", 500);
        List<SpokenUnit> free = Spoken.By(test.Voice, "Shop.", weights).Units;
        int[] KindOf(SpokenUnit like) =>
            [
                .. Choosable()
                    .Where(unit =>
                        Inventory.PhoneOf(unit) == like.Target.Phone
                        && unit % 2 == like.Target.Half
                        && !free.Exists(other => other.Unit == unit)
                    ),
            ];
        int pinned = KindOf(free[3])[0];
        var repairs = new Repairs(
            [.. free.Select(unit => Name(unit.Unit))],
            [new Pin("shop", null, [null, null, null, Name(pinned), null, null])]
        );
        var search = new UnitSearch(Inventory, test.Voice.Description.Scales, weights);
        double Step(int at, int previous, int unit) =>
            search.Explain(free[at].Target, previous, unit) is var (target, join) ? target.Sum() + join.Sum() : 0;

        (int Unit, double Cost)[] ends = [(-1, 0)];
        foreach (int at in Enumerable.Range(0, free.Count))
        {
            ends = Array.ConvertAll(at == 3 ? [pinned] : KindOf(free[at]), unit =>
                (unit, ends.Min(end => end.Cost + Step(at, end.Unit, unit)))
            );
        }

        int[] chosen = Speak("Shop.", new() { Weights = weights, Repairs = repairs }).Units;
        Assert.Equal(pinned, chosen[3]);
        Assert.Equal(
            ends.Min(end => end.Cost),
            chosen.Select((unit, at) => Step(at, at == 0 ? -1 : chosen[at - 1], unit)).Sum(),
            0.01
        );
    }

    [Fact]
    public void APrunedVoiceOfRelease10KeepsWhatItCanOfAPin()
    {
        using var stored = new FixtureFolder(Path.Combine(FixtureFolder.Parent, "1"));
        using Voice compact = stored.Open("compact");
        int take = Enumerable
            .Range(0, compact.Inventory.RecordingCount)
            .Single(recording => compact.Inventory.RecordingName(recording) == "take_1");
        (int first, int count) = compact.Inventory.RecordingPhones(take).GetOffsetAndLength(int.MaxValue);
        int[] recorded = [.. Enumerable.Range(2 * (first + 1), 2 * (count - 2))];
        bool IsKept(int unit) => compact.Inventory.Units[unit].Slot != Unit.NoSlot;
        const string Words = "Lopo sopo popopo.";
        var repairs = new Repairs([], [new Pin(Words, new Excerpt("take_1"), [])]);
        (int[] units, string[] warnings) = Speak(Words, new() { Repairs = repairs }, voice: compact);
        Assert.Contains($"{recorded.Count(unit => !IsKept(unit))} of the units", warnings[0]);
        Assert.All(units, unit => Assert.True(IsKept(unit)));
        Assert.Empty(recorded.Where(IsKept).Except(units));
    }

    [Theory]
    [InlineData("[[ban]]\nrecording = 'gone'", "no recording 'gone'")]
    [InlineData("[[ban]]\nrecording = 's000'\nsource_start = 50\nsource_end = 60.5", "no speech from 50 to 60.5 s")]
    [InlineData("[[ban]]\nrecording = 's000'\nsource_start = 0.5\nsource_phone = 'zh'", "no unit of 'zh' from 0.5 s")]
    [InlineData("[[pin]]\nwords = 'boy'\nrecording = 'gone'", "no recording 'gone'")]
    [InlineData(
        "[[pin]]\nwords = 'boy'\nrecording = 's000'\nsource_start = 0\nsource_end = 0.35",
        "not what the stretch says"
    )]
    [InlineData("[[pin]]\nwords = 'boy'\nunits = [{}, {}]", "needs 4 units and not 2")]
    [InlineData("[[pin]]\nwords = '?'\nrecording = 's000'", "nothing to say")]
    [InlineData("[[pin]]\nwords = 'Boy! Boy!'\nrecording = 's000'", "more than one sentence")]
    public void AnEntryThatDoesNotFitWarnsOnceAndChangesNothing(string toml, string cause)
    {
        (int[] units, string[] warnings) = Speak("Boy! Boy!", new() { Repairs = Repairs.Parse($"\n{toml}") });
        Assert.StartsWith("repairs:2: ", Assert.Single(warnings));
        Assert.Contains(cause, warnings[0]);
        Assert.Equal(Speak("Boy! Boy!", new()).Units, units);
    }

    [Fact]
    public void DamagedRepairsNeverStopSpeech() =>
        Mutations.AssertReadOrRefused([RepairsFileTests.Sample], 300, toml =>
            Assert.Equal(12, Speak("The cook, a.", new() { Repairs = Repairs.Parse(toml) }).Units.Length)
        );

    private (int[] Units, string[] Warnings) Speak(
        string text,
        SynthesisOptions options,
        InputFormat format = InputFormat.Text,
        Voice? voice = null
    )
    {
        var synthesizer = new Synthesizer(voice ?? test.Voice, options);
        using SpeechStream stream = synthesizer.Start(text, format);
        List<int> units = [];
        stream.Pipeline.Speaker.Observe(unit => units.Add(unit.Unit));
        Spoken.Drain(stream, 4096);
        return ([.. units], [.. synthesizer.Warnings, .. stream.Warnings]);
    }

    private Excerpt Name(int unit) => Excerpt.Of(test.Voice, unit);

    private Excerpt Stretch(int[] units) => new(Name(units[0]).Recording, Name(units[0]).Start, Name(units[^1]).End);

    private IEnumerable<int> Choosable() =>
        Enumerable.Range(0, Inventory.Units.Length).Where(unit => Inventory.Units[unit].Slot != Unit.NoSlot);

    private int[] UnitsOf(int recording) => [.. Choosable().Where(unit => Inventory.RecordingOf(unit) == recording)];

    // The units of these phones in a recording that has these words.
    private int[] Recorded(string words, string phones, int skip = 0)
    {
        int[] own = UnitsOf(
            test.Sentences.Index()
                .Where(sentence => sentence.Item.Contains(words, StringComparison.Ordinal))
                .ElementAt(skip)
                .Index
        );
        string[] halves = [.. phones.Split(' ').SelectMany(phone => new[] { phone, phone })],
            recorded = Array.ConvertAll(own, unit => Name(unit).Phone!);
        return own.AsSpan(recorded.AsSpan().IndexOf(halves), halves.Length).ToArray();
    }
}
