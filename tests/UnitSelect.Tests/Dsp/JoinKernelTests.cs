using UnitSelect.Dsp;

namespace UnitSelect.Tests.Dsp;

[Trait("Category", "Kernel")]
public sealed class JoinKernelTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void CrossfadeFollowsItsFormulaAtEveryLength()
    {
        for (int length = 1; length < 100; length++)
        {
            (short[] outgoing, short[] incoming, short[] output) = (Noise(length), Noise(length), new short[length]);
            Crossfade.Mix(outgoing, 0.7f, incoming, 1.6f, output);
            Assert.All(output, (actual, i) =>
            {
                double t = (double)i / length,
                    weight = (3 * t * t) - (2 * t * t * t);
                Assert.Equal(
                    Math.Clamp(
                        ((1 - weight) * 0.7 * outgoing[i]) + (weight * 1.6 * incoming[i]),
                        short.MinValue,
                        short.MaxValue
                    ),
                    actual,
                    0.55
                );
            });
        }
    }

    [Theory]
    [InlineData(40)]
    [InlineData(101)]
    [InlineData(320)]
    public void OverlapFinderRecoversEveryShift(int period)
    {
        int slack = OverlapFinder.Slack(period);
        for (int width = period - slack; width <= period + slack; width++)
        {
            // The next piece starts at period + slack.
            short[] incoming = Noise(period + (2 * slack));
            short[] outgoing =
            [
                .. incoming.Skip(period + slack - width).Take(period).Select(sample => (short)(sample / 3)),
            ];
            Assert.Equal(width, new OverlapFinder(400).FindWidth(outgoing, incoming));
        }
    }

    [Fact]
    public void SilenceOverlapsByOnePeriod() =>
        Assert.Equal(100, new OverlapFinder(400).FindWidth(new short[100], new short[200]));

    [Fact]
    public void EverySampleSurvivesConversionAndLoudOnesClip()
    {
        short[] all = [.. Enumerable.Range(short.MinValue, 1 << 16).Select(value => (short)value), 1, 2, 3],
            back = new short[all.Length];
        Pcm16.FromFloat(Pcm16.ToFloat(all), back);
        Assert.Equal(all, back);
        Pcm16.FromFloat([.. Enumerable.Range(0, 35).Select(i => i % 2 == 0 ? 1f : -9f)], back);
        Assert.All(back[..35], (sample, i) => Assert.Equal(i % 2 == 0 ? short.MaxValue : short.MinValue, sample));
    }

    private short[] Noise(int length) =>
        [.. Enumerable.Range(0, length).Select(_ => (short)_random.Next(short.MinValue, short.MaxValue + 1))];
}
