using UnitSelect.Dsp;
using UnitSelect.Engine.Rendering;
using UnitSelect.Engine.Units;

namespace UnitSelect.Tests.Engine.Rendering;

[Trait("Category", "Kernel")]
public sealed class SpectrumFilterTests
{
    private const int Block = 80;

    [Theory]
    [InlineData(8000)]
    [InlineData(16000)]
    [InlineData(48000)]
    public void TheCepstraOfNoiseMoveByTheChangeThatWasAskedFor(int rate)
    {
        SpectrumChange change = default;
        (change[0], change[2], change[5]) = (4, -5, 3);
        short[] noise = Noise(rate);
        float[] before = MeanCepstrum(noise, rate);
        float[] after = MeanCepstrum(Filter(new SpectrumFilter(rate, Block), noise, change), rate);
        for (int k = 0; k < UnitFeatures.CepstrumOrder; k++)
        {
            Assert.Equal(change[k] / UnitFeatures.CodesPerCepstralDecibel, after[k + 1] - before[k + 1], 0.2);
        }
    }

    [Fact]
    public void ItComesToRestAndThenChangesNothing()
    {
        SpectrumChange change = default;
        change[1] = 15;
        var filter = new SpectrumFilter(16000, Block);
        short[] noise = Noise(8000);
        Assert.NotEqual(noise, Filter(filter, noise, change));
        Assert.Equal(noise[2400..], Filter(filter, noise, default)[2400..]);
    }

    private static short[] Noise(int length)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, length).Select(_ => (short)random.Next(-4000, 4000))];
    }

    private static short[] Filter(SpectrumFilter filter, short[] samples, SpectrumChange change) =>
        [.. samples.Chunk(Block).SelectMany(block => filter.Apply(block, change).ToArray())];

    private static float[] MeanCepstrum(short[] samples, int rate)
    {
        float[][] frames = [.. new MelCepstrum(rate).Analyze(Pcm16.ToFloat(samples)).Chunk(MelCepstrum.Size)];
        return [.. Enumerable.Range(0, MelCepstrum.Size).Select(k => frames[20..].Average(frame => frame[k]))];
    }
}
