using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;

namespace UnitSelect.Indexer.Training;

/// <summary>Each phone's mean and spread whatever its context: the prediction that the networks correct.</summary>
internal sealed class PhoneAverages
{
    // A phone's spread is drawn towards the common one as if by this many examples.
    private const float PriorExamples = 8;

    // Keeps a value that no example has from being divided by zero.
    private const double LeastWeight = 1e-9;

    public PhoneAverages(Example[] examples, int phoneCount)
    {
        Table = new float[phoneCount * PhoneAcoustics.Length];
        Moments[][] byValue = [.. Enumerable.Range(0, PhoneAcoustics.Values).Select(_ => new Moments[phoneCount])];
        foreach (Example example in examples)
        {
            int phone = example.Phone;
            for (int value = 0; value < byValue.Length; value++)
            {
                byValue[value][phone].Add(example.Values[value], example.Weights[value]);
            }
        }

        for (int value = 0; value < byValue.Length; value++)
        {
            Estimate(value, byValue[value]);
        }
    }

    /// <summary>Each phone's <see cref="PhoneAcoustics"/>, with which a predictor's image starts.</summary>
    public float[] Table { get; }

    /// <summary>For each value, its standard deviation about its phone's mean, pooled over the phones.</summary>
    public float[] CommonDeviations { get; } = new float[PhoneAcoustics.Values];

    /// <summary>
    /// A difference this small never matters, however constant the value is in the recordings. It is in the feature's
    /// codes, or a logarithm for a change.
    /// </summary>
    public static float LeastDeviation(int value)
    {
        const float OfChange = 0.1f;
        const float OfSpectrum = 1;
        const float OfPower = 2;
        const float OfVoicing = 50;
        const float OfProsody = 3;
        if (value >= PhoneAcoustics.Change)
        {
            return OfChange;
        }

        return (value % UnitFeatures.Count) switch
        {
            < UnitFeatures.Power => OfSpectrum,
            < UnitFeatures.Voicing => OfPower,
            < UnitFeatures.Pitch => OfVoicing,
            _ => OfProsody,
        };
    }

    public float Mean(int phone, int value) => Table[MeanIndex(phone, value)];

    /// <summary>The logarithm of 1 / standard deviation.</summary>
    public float LogPrecision(int phone, int value) => Table[PrecisionIndex(phone, value)];

    private static int MeanIndex(int phone, int value) => (phone * PhoneAcoustics.Length) + value;

    private static int PrecisionIndex(int phone, int value) => MeanIndex(phone, value) + PhoneAcoustics.Values;

    /// <summary>A phone with no examples gets the mean of all phones.</summary>
    private void Estimate(int value, Moments[] byPhone)
    {
        double totalWeight = byPhone.Sum(moments => moments.Weight) + LeastWeight;
        double overallMean = byPhone.Sum(moments => moments.Sum) / totalWeight;
        double MeanOf(Moments moments) => moments.Weight > 0 ? moments.Sum / moments.Weight : overallMean;
        double ScatterOf(Moments moments) => Math.Max(0, moments.Squares - (MeanOf(moments) * moments.Sum));

        double commonVariance = byPhone.Sum(ScatterOf) / totalWeight;
        double leastVariance = MathF.Pow(LeastDeviation(value), 2);
        CommonDeviations[value] = (float)Math.Sqrt(commonVariance + leastVariance);
        foreach ((int phone, Moments moments) in byPhone.Index())
        {
            double scatter = ScatterOf(moments) + (PriorExamples * commonVariance);
            double variance = (scatter / (moments.Weight + PriorExamples)) + leastVariance;
            Table[MeanIndex(phone, value)] = (float)MeanOf(moments);
            Table[PrecisionIndex(phone, value)] = (float)(-0.5 * Math.Log(variance));
        }
    }

    /// <summary>The weighted sums of one value over one phone's examples.</summary>
    private struct Moments
    {
        public double Weight;
        public double Sum;
        public double Squares;

        public void Add(double value, double weight)
        {
            Weight += weight;
            Sum += weight * value;
            Squares += weight * value * value;
        }
    }
}
