using UnitSelect.Dsp;

namespace UnitSelect.Tests.Dsp;

public class PeriodPowerTests
{
    [Fact]
    public void AFullScaleSineIsMinusThreeDecibelsAtEveryPhase()
    {
        float[] sine = [.. Enumerable.Range(0, 300).Select(n => float.SinPi(2f * n / 75))];
        Assert.All(Enumerable.Range(100, 75), centre =>
            Assert.Equal(-3.0103, PeriodPower.Measure(sine, centre, 75), tolerance: 1e-3)
        );
    }

    [Theory]
    [InlineData(0.1f, 0, -20)]
    [InlineData(0.1f, 4, -20)]
    [InlineData(0.1f, 50, -100)]
    [InlineData(0, 2, -100)]
    public void CountsOnlySamplesThatExistAndHasAFloor(float value, int centre, double decibels) =>
        Assert.Equal(decibels, PeriodPower.Measure([value, value, value, value], centre, 6), tolerance: 1e-3);
}
