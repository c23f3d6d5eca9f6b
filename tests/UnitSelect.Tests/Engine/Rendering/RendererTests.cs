using UnitSelect.Dsp;
using UnitSelect.Engine.Rendering;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Rendering;

[Collection(nameof(TestVoice))]
public sealed class RendererTests(TestVoice test)
{
    private const int PerMillisecond = FormantSpeaker.Rate / 1000;

    private Inventory Inventory => test.Voice.Inventory;

    [Fact]
    public void ANaturalStretchIsCopiedSampleForSample()
    {
        int first = 2 * (Inventory.RecordingPhones(3).Start.Value + 1),
            end = first;
        while (!Inventory.Contexts[end / 2].IsPause)
        {
            end++;
        }

        short[] source = test
            .Voice.OpenAudio()
            .Read(Inventory.Cuts[first].Sample, (int)(Inventory.Cuts[end].Sample - Inventory.Cuts[first].Sample))
            .ToArray();
        Assert.Equal(
            source,
            Render(test.Voice.Weights, [.. Enumerable.Range(first, end - first)])
                .Skip(PausePlanner.LeadMilliseconds * PerMillisecond)
                .Take(source.Length)
        );
    }

    [Theory]
    [InlineData(100, 200)]
    [InlineData(237, 613)]
    [InlineData(1500, 3000)]
    public void PausesHaveTheirLengthAndNeitherHolesNorClicks(int phrase, int sentence)
    {
        // No recording ends a phrase with "the" or starts one with "shoes".
        Spoken spoken = Spoken.By(
            test.Voice,
            "The king saw the, shoes. My cook took a. Keys, and left.",
            test.Voice.Weights.With("prosody.phrase_pause_ms", phrase).With("prosody.sentence_pause_ms", sentence)
        );
        (int Start, int End)[] pauses =
        [
            .. spoken
                .Units.Zip(spoken.Units.Skip(1), (unit, next) => ((int)unit.End, (int)next.Start))
                .Where(gap => gap.Item1 != gap.Item2),
        ];
        Assert.Equal(
            [phrase, sentence, sentence, phrase],
            pauses.Select(pause => (double)(pause.End - pause.Start) / PerMillisecond)
        );
        Assert.Equal(-1, spoken.Samples.AsSpan().IndexOf(new short[8]));

        double LargestStep(int start, int end) =>
            Enumerable.Range(start, end - start).Max(i => Math.Abs(spoken.Samples[i] - spoken.Samples[i - 1]));
        Assert.All(pauses, pause =>
        {
            // The room's noise lies within ±12.
            Assert.InRange(LargestStep(pause.Start + (40 * PerMillisecond), pause.End - (20 * PerMillisecond)), 1, 60);
            Assert.InRange(
                LargestStep(pause.Start, pause.Start + 2),
                0,
                Math.Max(60, LargestStep(pause.Start - (30 * PerMillisecond), pause.Start))
            );
            Assert.InRange(
                LargestStep(pause.End - 1, pause.End + 1),
                0,
                Math.Max(60, LargestStep(pause.End + 1, pause.End + (30 * PerMillisecond)))
            );
        });
    }

    [Fact]
    public void APitchStepIsSmoothed()
    {
        // The long vowel of "keys", joined in its middle from a high recording to a low one.
        Assert.True(Inventory.Phones.TryFind("iy", out byte vowel));
        int[] middles =
        [
            .. Enumerable
                .Range(0, Inventory.Contexts.Length)
                .Select(phone => (2 * phone) + 1)
                .Where(unit =>
                    Inventory.PhoneOf(unit) == vowel
                    && Inventory.Periods(unit - 1).Length > 6
                    && Inventory.Periods(unit).Length > 6
                    && Inventory.Units[unit].Start.Voiced == 1
                )
                .OrderBy(unit => Inventory.Units[unit].Start.Semitones),
        ];
        int low = middles[0],
            high = middles.Last(unit =>
                Inventory.Units[unit].Start.Semitones < Inventory.Units[low].Start.Semitones + 4
            );
        int join =
            (PausePlanner.LeadMilliseconds * PerMillisecond)
            + (int)(Inventory.Cuts[high].Sample - Inventory.Cuts[high - 1].Sample);
        double Step(int reach)
        {
            short[] samples = Render(test.Voice.Weights.With("smoothing.f0_ms", reach), [high - 1, low]);
            return 12 * Math.Log2((double)Period(samples, join + 20) / Period(samples, join - 340));
        }

        Assert.InRange(Step(0), 3, 5);
        Assert.InRange(Step(60), -0.5, Step(0) / 2);
    }

    [Fact]
    public void BlendingSpreadsAChangeOfVowelAndKeepsTheLevel()
    {
        int Middle(string name) =>
            Enumerable
                .Range(0, Inventory.Contexts.Length)
                .Select(phone => (2 * phone) + 1)
                .Where(unit => Inventory.Phones[Inventory.PhoneOf(unit)].Name == name)
                .Where(unit => Inventory.Periods(unit - 1).Length > 6 && Inventory.Periods(unit).Length > 6)
                .MinBy(unit => Math.Abs(Inventory.Units[unit].Start.Semitones));
        (int first, int second) = (Middle("iy") - 1, Middle("uw"));
        int length = (int)(Inventory.Cuts[first + 1].Sample - Inventory.Cuts[first].Sample);
        int join = (PausePlanner.LeadMilliseconds * PerMillisecond) + length;
        short[] With(int reach) => Render(test.Voice.Weights.With("smoothing.waveform_ms", reach), [first, second]);

        // The most that any period near the join differs from the next.
        static double Change(short[] samples, int start) =>
            Enumerable
                .Range(70, 90)
                .Min(lag => Enumerable.Range(start, 100).Sum(i => Math.Pow(samples[i] - samples[i + lag], 2)));
        double Largest(short[] samples) => Enumerable.Range(-30, 40).Max(step => Change(samples, join + (10 * step)));
        Assert.InRange(Largest(With(30)) / Largest(With(0)), 0, 0.5);
        Assert.Equal(
            Spoken.Decibels(With(0)[(join - 400)..(join + 400)]),
            Spoken.Decibels(With(30)[(join - 400)..(join + 400)]),
            1.0
        );
    }

    [Fact]
    public void AYesNoQuestionEndsHigherThanTheStatement()
    {
        double FinalHertz(string text) =>
            new PitchTracker(FormantSpeaker.Rate, PitchRange.Wide)
                .Track(
                    Pcm16.ToFloat(
                        Spoken.By(test.Voice, text, test.Voice.Weights.With("prosody.question_rise", 5)).Samples
                    )
                )
                .Where(hertz => hertz > 0)
                .TakeLast(12)
                .Order()
                .ElementAt(6);
        Assert.InRange(12 * Math.Log2(FinalHertz("The farmer ran home?") / FinalHertz("The farmer ran home.")), 3, 10);
    }

    [Fact]
    public void UnitsKeepTheirLengthWhenTheirPitchChanges()
    {
        List<SpokenUnit> units = Spoken
            .By(
                test.Voice,
                "Is my young mother home? Are you a woman?",
                test.Voice.Weights.With("prosody.question_rise", 9)
            )
            .Units;
        Assert.InRange(
            (double)units.Sum(unit => unit.End - unit.Start)
                / units.Sum(unit => Inventory.Cuts[unit.Unit + 1].Sample - Inventory.Cuts[unit.Unit].Sample),
            0.95,
            1.05
        );
    }

    // The lag at which 10 ms of the signal best repeats itself.
    private static int Period(short[] samples, int start) =>
        Enumerable
            .Range(70, 90)
            .MinBy(lag => Enumerable.Range(start, 160).Sum(i => Math.Pow(samples[i] - samples[i + lag], 2)));

    private short[] Render(Weights weights, int[] units)
    {
        var renderer = new Renderer(test.Voice, weights);
        foreach (int unit in units)
        {
            Boundary ends = unit == units[^1] ? Boundary.Sentence : Boundary.None;
            renderer.Add(
                unit,
                new Target
                {
                    Half = (byte)(unit % 2),
                    Recorded = unit,
                    Ends = ends,
                }
            );
        }

        short[] output = new short[10 * FormantSpeaker.Rate];
        return output[..renderer.Read(output)];
    }
}
