using CsCheck;
using UnitSelect.Dsp;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Tests.Support;
using UnitSelect.Tuning.Evaluation;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tests.Tuning;

public sealed class LikenessTests
{
    private const int Rate = FormantSpeaker.Rate;

    // Phones of 77 ms, which is no whole number of frames.
    private static readonly List<SpokenUnit> Units =
    [
        .. Enumerable.Range(0, 20).Select(i => new SpokenUnit(default, i, i - 1, 4000 + (616 * i), 4616 + (616 * i))),
    ];

    [Fact]
    public void TimeWarpingFindsTheCheapestPath() =>
        Gen.Int[0, 9]
            .Array[1, 6]
            .Select(Gen.Int[0, 9].Array[1, 6])
            .Sample(
                (first, second) =>
                {
                    int Distance(int i, int j) => Math.Abs(first[i] - second[j]);
                    int Cheapest(int i, int j)
                    {
                        if (i < 0 || j < 0)
                        {
                            return i == j ? 0 : 1000;
                        }

                        int straight = Math.Min(Cheapest(i - 1, j), Cheapest(i, j - 1));
                        return Distance(i, j) + Math.Min(Cheapest(i - 1, j - 1) + Distance(i, j), straight);
                    }

                    List<(int First, int Second)> path = TimeWarp.Align(
                        [.. first.Select(x => (float[])[x])],
                        [.. second.Select(x => (float[])[x])]
                    );
                    (int First, int Second)[] steps =
                    [
                        .. path.Zip(path.Prepend((First: -1, Second: -1)), (to, from) =>
                            (to.First - from.First, to.Second - from.Second)
                        ),
                    ];
                    Assert.Equal(((0, 0), (first.Length - 1, second.Length - 1)), (path[0], path[^1]));
                    Assert.All(steps, step => Assert.True(step is (0, 1) or (1, 0) or (1, 1)));
                    Assert.Equal(
                        Cheapest(first.Length - 1, second.Length - 1),
                        path.Zip(steps, (at, step) => Distance(at.First, at.Second) * (step.First + step.Second)).Sum()
                    );
                },
                seed: "0000000000001",
                iter: 300,
                threads: 1
            );

    [Fact]
    public void ARecordingAgainstItselfIsZero()
    {
        short[] speech = new FormantSpeaker("The young judge took three books.", 1).Samples;
        Assert.All(["spectrum_db", "pitch_semitones", "duration_ms", "joins_per_phone"], key =>
            Assert.Equal(0, Measured(key, Heard(speech), Heard(speech)))
        );
    }

    [Fact]
    public void APitchShiftIsMeasuredInSemitones() =>
        Assert.Equal(3, Measured("pitch_semitones", Tone(0), Tone(3)), 0.1);

    [Fact]
    public void JumpsAreCountedPerSecond()
    {
        Sound steady = Tone(0);
        Assert.Equal(0, Measured("jumps_per_second", steady, steady));
        Assert.Equal(
            4,
            Measured(
                "jumps_per_second",
                steady,
                steady with
                {
                    Semitones = [.. steady.Semitones.Select((_, frame) => 2f * (frame / 25 % 2))],
                }
            ),
            0.1
        );
    }

    [Fact]
    public void SpeakingTwiceAsFastIsOutByAPhonesLength()
    {
        Sound fast = Heard(new FormantSpeaker("The young judge took three books.", 1).Samples);
        static T[] Doubled<T>(T[] frames) => [.. frames.SelectMany(frame => (T[])[frame, frame])];
        Assert.Equal(
            77,
            Measured(
                "duration_ms",
                new Sound(Doubled(fast.Spectra), Doubled(fast.IsSpeech), Doubled(fast.Semitones)),
                fast
            ),
            2.0
        );
    }

    private static Sound Heard(short[] samples) =>
        Sound.Of(samples, new MelCepstrum(Rate), new PitchTracker(Rate, PitchRange.Wide));

    private static Sound Tone(double semitones) =>
        Heard([
            .. Enumerable
                .Range(0, 2 * Rate)
                .Select(n =>
                    (short)
                        Enumerable
                            .Range(1, 8)
                            .Sum(harmonic =>
                                4000.0
                                / harmonic
                                * double.SinPi(2 * 150 * Math.Pow(2, semitones / 12) * harmonic * n / Rate)
                            )
                ),
        ]);

    private static double Measured(string key, Sound recorded, Sound synthetic)
    {
        Ratio[] tally = Likeness.Tally(recorded, synthetic, Units, Rate);
        return Likeness.Measures.Single(measure => measure.Key == key).Of(tally);
    }
}
