using UnitSelect.Dsp;

namespace UnitSelect.Tests.Dsp;

public class PitchMarkerTests
{
    private const int Rate = 16000;

    [Theory]
    [InlineData(8000, 90, 140)]
    [InlineData(16000, 60, 80)]
    [InlineData(16000, 120, 240)]
    [InlineData(16000, 350, 450)]
    [InlineData(22050, 200, 150)]
    [InlineData(44100, 100, 130)]
    [InlineData(48000, 300, 220)]
    public void MarksEveryPeriodOnceNearItsClosure(int rate, double from, double to)
    {
        var vowel = SyntheticVowel.Of(rate, from, to);
        double[] closures = vowel.Closures[3..^3],
            offsets = Offsets(closures, Mark(vowel.Samples, rate));
        for (int k = 1; k < closures.Length; k++)
        {
            double period = closures[k] - closures[k - 1];
            Assert.InRange(offsets[k] / period, -0.2, 0.2);

            // Rounding to whole samples costs up to one.
            Assert.InRange(Math.Abs(offsets[k] - offsets[k - 1]), 0, 1 + 0.005 * period);
        }
    }

    [Fact]
    public void MarksTheSamePointOfThePeriodInDifferentRecordings()
    {
        (double Hertz, double[] Formants)[] recordings =
        [
            (110, SyntheticVowel.Ah),
            (110, SyntheticVowel.Ee),
            (170, SyntheticVowel.Ah),
            (170, SyntheticVowel.Ee),
        ];
        double[] phases =
        [
            .. recordings.Select(recording =>
            {
                var vowel = SyntheticVowel.Of(Rate, recording.Hertz, recording.Hertz, recording.Formants);
                return Offsets(vowel.Closures[3..^3], Mark(vowel.Samples)).Average() * recording.Hertz / Rate;
            }),
        ];
        Assert.InRange(phases.Max() - phases.Min(), 0, 0.1);
    }

    [Fact]
    public void SpacingFollowsThePeriodsThroughNoise()
    {
        var vowel = SyntheticVowel.Of(Rate, 110, 150);
        float[] noisy = [.. vowel.Samples.Zip(SyntheticVowel.Noise(vowel.Samples.Length, 0.1f), (a, b) => a + b)];
        double[] offsets = Offsets(vowel.Closures[3..^3], Mark(noisy));
        Assert.InRange(offsets.Zip(offsets[1..], (a, b) => Math.Abs(a - b)).Average(), 0, 0.6);
    }

    [Fact]
    public void MarksUnvoicedSoundEveryFiveMilliseconds() =>
        Assert.Equal(
            Enumerable.Range(0, 50).Select(i => new PitchMark(80 * i, Voiced: false)),
            Mark(SyntheticVowel.Noise(4000, 0.3f))
        );

    [Fact]
    public void AnEmptyClipHasNoMarks() => Assert.Empty(Mark([]));

    [Fact]
    public void MarksCoverAnyClipInOrderWhateverTheTrack()
    {
        var random = new Random(7);
        int[] rates = [8000, 11025, 15999, 16000, 44100];
        for (int trial = 0; trial < 300; trial++)
        {
            int rate = rates[trial % rates.Length];
            float[] samples = SyntheticVowel.Noise(
                1 + random.Next(rate / (trial % 2 == 0 ? 4 : 100)),
                random.Next(3) / 2f,
                trial
            );
            float[] track = new PitchTracker(rate, PitchRange.Wide).Track(samples);
            for (int frame = 0; frame < track.Length; frame += random.Next(1, 12))
            {
                track.AsSpan(frame).Fill(random.GetItems<float>([0, 50, 130, 600], 1)[0]);
            }

            int[] positions = [.. new PitchMarker(rate).Mark(samples, track).Select(mark => mark.Position)];
            Assert.Equal(0, positions[0]);
            Assert.InRange(samples.Length - positions[^1], 1, 0.025 * rate);
            Assert.All(positions.Zip(positions[1..], (a, b) => b - a), gap =>
                Assert.InRange(gap, 0.001 * rate, 0.025 * rate)
            );
            Assert.True(double.IsFinite(Polarity.Measure(samples, rate, track)));
        }
    }

    [Theory]
    [InlineData(8000, 100)]
    [InlineData(16000, 220)]
    [InlineData(44100, 140)]
    public void PolarityIsPositiveUnlessTheWaveformIsNegated(int rate, double hertz)
    {
        float[] samples = SyntheticVowel.Of(rate, hertz, 1.2 * hertz).Samples,
            track = new PitchTracker(rate, PitchRange.Wide).Track(samples);
        double evidence = Polarity.Measure(samples, rate, track);
        Assert.InRange(evidence, 0.02, SyntheticVowel.Seconds);
        Assert.Equal(-evidence, Polarity.Measure([.. samples.Select(value => -value)], rate, track), precision: 6);
    }

    private static PitchMark[] Mark(float[] samples, int rate = Rate) =>
        new PitchMarker(rate).Mark(samples, new PitchTracker(rate, PitchRange.Wide).Track(samples));

    // Pairs closures with consecutive voiced marks, so a missing or extra mark shifts all that follow by a period.
    private static double[] Offsets(double[] closures, PitchMark[] marks)
    {
        int[] voiced = [.. marks.Where(mark => mark.Voiced).Select(mark => mark.Position)];
        int first = Array.IndexOf(voiced, voiced.MinBy(position => Math.Abs(position - closures[0])));
        return [.. closures.Select((closure, k) => voiced[first + k] - closure)];
    }
}
