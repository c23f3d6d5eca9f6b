using UnitSelect.Dsp;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Dsp;

[Trait("Category", "Kernel")]
public sealed class PsolaKernelTests
{
    [Theory]
    [InlineData(-1)]
    [InlineData(-0.25)]
    [InlineData(0)]
    [InlineData(0.5)]
    public void ADelayedSineIsTheSineAtAnEarlierTime(float delay)
    {
        static float Sine(double time) => (float)Math.Sin(1.3 * time);
        float[] input =
        [
            .. Enumerable.Range(-FractionalDelay.Reach, 100 + (2 * FractionalDelay.Reach)).Select(n => Sine(n)),
        ];
        float[] output = new float[100];
        new FractionalDelay().Apply(input, delay, output);
        Assert.All(output.Index(), sample => Assert.Equal(Sine(sample.Index - delay), sample.Item, 0.005));
    }

    [Fact]
    public void TwoSidesThatAgreeAreLeftAsTheyAre()
    {
        short[] period = Tone(83, 0);
        short[] output = new short[period.Length];
        new PulseMixer(100).Mix(period, 1, period, 1, output);
        Assert.Equal(period, output);
    }

    [Fact]
    public void SidesThatAreOutOfPhaseKeepTheirLevelAndMeetBothMarks()
    {
        short[] outgoing = Tone(97, 0),
            incoming = Tone(97, Math.PI),
            output = new short[97];
        new PulseMixer(100).Mix(outgoing, 1, incoming, 1, output);

        // The fade alone would lose 2 dB.
        Assert.Equal(Spoken.Decibels(outgoing), Spoken.Decibels(output), 0.75);
        Assert.Equal(outgoing[0], output[0]);
        Assert.Equal(incoming[^1], output[^1], 150.0);
    }

    [Fact]
    public void ShortSidesLeaveSilenceBetweenThem()
    {
        short[] output = new short[100];
        new PulseMixer(100).Mix(Tone(30, 0), 1, Tone(20, 0), 1, output);
        Assert.Equal(new short[50], output[30..80]);
        Assert.Contains(output[..30], sample => sample > 5000);
    }

    private static short[] Tone(int length, double phase) =>
        [.. Enumerable.Range(0, length).Select(n => (short)(8000 * Math.Cos((0.9 * n) + phase)))];
}
