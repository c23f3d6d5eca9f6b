namespace UnitSelect.Dsp;

/// <summary>Student's t distribution.</summary>
internal static class StudentT
{
    /// <summary>
    /// The 97.5% quantile to within 0.001, by the Cornish-Fisher series. NaN without a degree of freedom.
    /// </summary>
    public static double Critical95(int freedom) =>
        freedom switch
        {
            < 1 => double.NaN,
            1 => 12.706,
            2 => 4.303,
            3 => 3.182,
            _ => 1.96 + ((2.372 + ((2.823 + ((2.556 + (1.59 / freedom)) / freedom)) / freedom)) / freedom),
        };
}
