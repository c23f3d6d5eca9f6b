using UnitSelect.Audio;
using UnitSelect.Dsp;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Dsp;

public class PolarityTests
{
    [SkippableTheory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void FindsExactlyTheInvertedOnesAmongSingleWords(int invertedOfThree)
    {
        var tracker = new PitchTracker(16_000, PitchRange.Wide);
        (double Evidence, double Seconds)[] words =
        [
            .. Enumerable
                .Range(0, 21)
                .Select(number =>
                {
                    float[] samples =
                    [
                        .. AudioReader
                            .Read(Path.Combine(Outside.AllisonAudio, "digits", $"{number}.g722"))
                            .Samples.Select(value => number % 3 < invertedOfThree ? -value : value),
                    ];
                    float[] track = tracker.Track(samples);
                    return (
                        Polarity.Measure(samples, 16_000, track),
                        (double)track.Count(hertz => hertz > 0) / PitchTracker.FramesPerSecond
                    );
                }),
        ];
        double threshold = Polarity.Threshold(words);
        Assert.Equal(
            words.Select((_, number) => number % 3 < invertedOfThree),
            words.Select(word => word.Evidence < threshold)
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void FaintEvidenceFollowsTheMajority(int sign)
    {
        // By its own sign, one recording in seven would be judged wrongly.
        var random = new Random(1);
        double[] evidence =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(_ => sign * (0.03 + (0.065 * (random.NextDouble() + random.NextDouble() - 1)))),
        ];
        double threshold = Polarity.Threshold(evidence.Select(value => (value, 1.0)));
        Assert.InRange(evidence.Count(value => sign * value < 0), 30, 60);
        Assert.InRange(evidence.Count(value => sign * value < sign * threshold), 0, 3);
    }
}
