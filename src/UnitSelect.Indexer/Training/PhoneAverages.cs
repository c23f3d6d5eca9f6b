using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;

namespace UnitSelect.Indexer.Training;

/// <summary>Each phone's mean and spread whatever its context: the prediction that the networks correct.</summary>
internal sealed class PhoneAverages
{
    // A phone's spread is drawn towards the common one as if by this many examples.
    private const float PriorExamples = 8;

    public PhoneAverages(Example[] examples, int phoneCount)
    {
        Table = new float[phoneCount * PhoneAcoustics.Length];
        double[,] counts = new double[phoneCount, PhoneAcoustics.Values],
            sums = (double[,])counts.Clone(),
            squares = (double[,])counts.Clone();
        foreach (Example example in examples)
        {
            for (int i = 0, phone = example.Phone; i < PhoneAcoustics.Values; i++)
            {
                counts[phone, i] += example.Weights[i];
                sums[phone, i] += (double)example.Weights[i] * example.Values[i];
                squares[phone, i] += (double)example.Weights[i] * example.Values[i] * example.Values[i];
            }
        }

        int[] phones = [.. Enumerable.Range(0, phoneCount)];
        for (int i = 0; i < PhoneAcoustics.Values; i++)
        {
            double total = phones.Sum(phone => counts[phone, i]) + 1e-9,
                overall = phones.Sum(phone => sums[phone, i]) / total;
            double Mean(int phone) => counts[phone, i] > 0 ? sums[phone, i] / counts[phone, i] : overall;
            double Scatter(int phone) => Math.Max(0, squares[phone, i] - (Mean(phone) * sums[phone, i]));
            double common = phones.Sum(Scatter) / total,
                least = MathF.Pow(LeastDeviation(i), 2);
            CommonDeviations[i] = (float)Math.Sqrt(common + least);
            foreach (int phone in phones)
            {
                Table[(phone * PhoneAcoustics.Length) + i] = (float)Mean(phone);
                Table[(phone * PhoneAcoustics.Length) + PhoneAcoustics.Values + i] = (float)(
                    -0.5
                    * Math.Log(
                        ((Scatter(phone) + (PriorExamples * common)) / (counts[phone, i] + PriorExamples)) + least
                    )
                );
            }
        }
    }

    /// <summary>The start of a <see cref="Predictor"/>'s image.</summary>
    public float[] Table { get; }

    /// <summary>For each value, its standard deviation about its phone's mean.</summary>
    public float[] CommonDeviations { get; } = new float[PhoneAcoustics.Values];

    /// <summary>A difference this small never matters, however constant the value is in the recordings.</summary>
    public static float LeastDeviation(int value) =>
        value >= PhoneAcoustics.Change
            ? 0.1f
            : (value % UnitFeatures.Count) switch
            {
                < UnitFeatures.Power => 1,
                < UnitFeatures.Voicing => 2,
                < UnitFeatures.Pitch => 50,
                _ => 3,
            };

    public float Mean(int phone, int value) => Table[(phone * PhoneAcoustics.Length) + value];

    public float LogPrecision(int phone, int value) =>
        Table[(phone * PhoneAcoustics.Length) + PhoneAcoustics.Values + value];
}
