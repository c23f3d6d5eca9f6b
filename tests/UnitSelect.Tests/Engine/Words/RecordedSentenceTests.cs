using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Words;

[Collection(nameof(HabitVoice))]
public sealed class RecordedSentenceTests(HabitVoice habits)
{
    private Voice Voice => habits.Voice;

    [Fact]
    public void EveryRecordingComesBackSampleForSampleWithItsPausesAndItsTune() => AssertReplaysAll(Voice);

    [Fact]
    public void SoItDoesInACompactVoice()
    {
        using Voice compact = habits.Build("compact.usv", "--compact");
        AssertReplaysAll(compact);
    }

    [Fact]
    public void CaseAndMarkupDoNotMatter()
    {
        string sentence = habits.Sentences[1];
        short[] plain = Spoken.By(Voice, sentence).Samples;
        Assert.Equal(plain, Spoken.By(Voice, sentence.ToLowerInvariant().TrimEnd('.')).Samples);
        Assert.Equal(plain, Spoken.With(Voice, $"<speak>{sentence}</speak>", format: InputFormat.Ssml).Samples);
    }

    [Fact]
    public void TheSameWordsAsAQuestionAreNotThatTake() =>
        Assert.DoesNotContain(Spoken.By(Voice, habits.Sentences[1].Replace('.', '?')).Units, IsReplayed);

    [Fact]
    public void AnySpeedKeepsTheTakeAndScalesItsPauses()
    {
        List<SpokenUnit> plain = Spoken.By(Voice, habits.Sentences[1]).Units;
        List<SpokenUnit> slow = Spoken.With(Voice, habits.Sentences[1], new SynthesisOptions { Speed = 0.5 }).Units;
        Assert.Equal(plain.Select(unit => unit.Unit), slow.Select(unit => unit.Unit));
        Assert.Equal(2.0 * Pauses(plain).Single(), Pauses(slow).Single(), 2.0);
    }

    [Fact]
    public void ABreakReplacesARecordedPause()
    {
        string ssml = $"<speak>{HabitVoice.TwoSentences.Replace(". My", ".<break time='1s'/> My")}</speak>";
        List<SpokenUnit> units = Spoken.With(Voice, ssml, format: InputFormat.Ssml).Units;
        Assert.All(units, unit => Assert.True(IsReplayed(unit)));
        Assert.Equal(Voice.SampleRate, Pauses(units)[1]);
    }

    [Fact]
    public void SentencesOfDifferentTakesGetTheUsualPause()
    {
        string first = HabitVoice.TwoSentences[..(HabitVoice.TwoSentences.IndexOf('.') + 1)];
        List<SpokenUnit> units = Spoken.By(Voice, $"{first} {HabitVoice.Question}").Units;
        Assert.All(units, unit => Assert.True(IsReplayed(unit)));
        Assert.Equal(Voice.Weights["prosody.sentence_pause_ms"] * Voice.SampleRate / 1000, Pauses(units)[^1]);
    }

    [Fact]
    public void ABannedUnitIsReplacedAndTheRestOfTheTakeStays()
    {
        int[] take = [.. Spoken.By(Voice, habits.Sentences[0]).Units.Select(unit => unit.Unit)];
        var options = new SynthesisOptions { Repairs = new Repairs([Excerpt.Of(Voice, take[9])], []) };
        List<SpokenUnit> mended = Spoken.With(Voice, habits.Sentences[0], options).Units;
        Assert.Equal([take[9]], take.Except(mended.Select(unit => unit.Unit)));
    }

    [Fact]
    public void ItCanBeTurnedOff() =>
        Assert.All([Voice.Weights.With("search.recorded_sentences", 0), Weights.Preset("tut")], weights =>
            Assert.DoesNotContain(Spoken.By(Voice, habits.Sentences[0], weights).Units, IsReplayed)
        );

    private static bool IsReplayed(SpokenUnit unit) => unit.Unit == unit.Target.Recorded;

    private static long[] Pauses(List<SpokenUnit> units) =>
        [.. units.Zip(units.Skip(1), (unit, next) => next.Start - unit.End).Where(gap => gap > 0)];

    private void AssertReplaysAll(Voice voice)
    {
        Assert.Equal(habits.Sentences.Length, voice.Inventory.RecordingCount);
        foreach ((int recording, string text) in habits.Sentences.Index())
        {
            Range phones = voice.Inventory.RecordingPhones(recording);
            long start = voice.Inventory.Cuts[2 * (phones.Start.Value + 1)].Sample;
            long end = voice.Inventory.Cuts[2 * (phones.End.Value - 1)].Sample;
            var spoken = Spoken.By(voice, text);
            Assert.Equal(
                voice.ReadAudio(start, end),
                spoken.Samples[(int)spoken.Units[0].Start..(int)spoken.Units[^1].End]
            );
        }
    }
}
