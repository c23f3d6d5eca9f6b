using UnitSelect.Dsp;

namespace UnitSelect.Tests.Dsp;

public class PitchTrackerTests
{
    private const int Rate = 16000;

    [Theory]
    [InlineData(8000, 90, 140)]
    [InlineData(11025, 250, 180)]
    [InlineData(16000, 55, 75)]
    [InlineData(16000, 120, 240)]
    [InlineData(16000, 420, 580)]
    [InlineData(22050, 200, 150)]
    [InlineData(44100, 100, 130)]
    [InlineData(48000, 300, 220)]
    public void FollowsAGlideWithinOnePercent(int rate, double from, double to)
    {
        var vowel = SyntheticVowel.Of(rate, from, to);
        AssertFollows(vowel, Track(vowel.Samples, rate), tolerance: 0.01);
    }

    [Fact]
    public void FollowsAQuietVowelInNoiseOnAnOffset()
    {
        var vowel = SyntheticVowel.Of(Rate, 110, 150);
        float[] samples =
        [
            .. vowel.Samples.Zip(SyntheticVowel.Noise(vowel.Samples.Length, 0.15f), (a, b) => 0.01f * (a + b) + 0.2f),
        ];
        AssertFollows(vowel, Track(samples), tolerance: 0.02);
    }

    [Fact]
    public void FindsAMissingFundamental()
    {
        float[] samples =
        [
            .. Enumerable
                .Range(0, 4000)
                .Select(n => Enumerable.Range(3, 4).Sum(k => 0.1f * float.SinPi(2f * k * 125 * n / Rate))),
        ];
        Assert.All(Track(samples)[5..^5], hertz => Assert.InRange(hertz, 124, 126));
    }

    [Fact]
    public void VoicesOnlyTheVowel()
    {
        float[] track = Track([
            .. new float[4000],
            .. SyntheticVowel.Of(Rate, 150, 150).Samples,
            .. SyntheticVowel.Noise(4000, 0.2f),
        ]);
        VoicedRun run = Assert.Single(VoicedRun.AllOf(track));
        Assert.InRange(run.First, 48, 52);
        Assert.InRange(run.First + run.Hertz.Length, 148, 153);
    }

    [Theory]
    [InlineData(16000, 0, 1)]
    [InlineData(16000, 79, 1)]
    [InlineData(16000, 80, 2)]
    [InlineData(22050, 22050, 201)]
    public void GivesSilenceAnUnvoicedFrameEveryFiveMilliseconds(int rate, int length, int frames) =>
        Assert.Equal(new float[frames], Track(new float[length], rate));

    [Fact]
    public void StaysInsideItsRange() =>
        Assert.All(
            new PitchTracker(Rate, new PitchRange(80, 150)).Track(SyntheticVowel.Of(Rate, 200, 200).Samples)[5..^5],
            hertz => Assert.InRange(hertz, 99, 101)
        );

    [Theory]
    [InlineData(4000, 50, 600)]
    [InlineData(16000, 20, 600)]
    [InlineData(16000, 50, 900)]
    [InlineData(16000, 300, 200)]
    public void RefusesARateOrRangeThatItCannotTrack(int rate, float floor, float ceiling) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new PitchTracker(rate, new PitchRange(floor, ceiling)));

    [Fact]
    public void SpeakerRangeIgnoresUnvoicedFramesAndOutliers()
    {
        Assert.Equal(
            new PitchRange(90, 440),
            PitchRange.OfSpeaker([
                [0, 0, 55, 170, 180, 0],
                [200, 200, 210, 220, 590],
            ])
        );
        Assert.Equal(
            PitchRange.Wide,
            PitchRange.OfSpeaker([
                [60, 500],
            ])
        );
        Assert.Equal(
            PitchRange.Wide,
            PitchRange.OfSpeaker([
                [0, 0],
            ])
        );
    }

    [Fact]
    public void ContourBridgesGapsAndHoldsTheEnds()
    {
        Assert.Equal(
            [100, 100, 110, 120, 130, 140, 140],
            PitchContour.Interpolate([0, 100, 0, 0, 0, 140, 0], fallback: 1)
        );
        Assert.Equal([77, 77], PitchContour.Interpolate([0, 0], fallback: 77));
    }

    private static float[] Track(float[] samples, int rate = Rate) =>
        new PitchTracker(rate, PitchRange.Wide).Track(samples);

    private static void AssertFollows(SyntheticVowel vowel, float[] track, double tolerance) =>
        Assert.All(Enumerable.Range(8, track.Length - 16), frame =>
            Assert.InRange(
                track[frame] / vowel.HertzAt((double)frame / PitchTracker.FramesPerSecond),
                1 - tolerance,
                1 + tolerance
            )
        );
}
