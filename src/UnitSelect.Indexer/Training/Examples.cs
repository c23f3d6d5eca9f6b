using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;

namespace UnitSelect.Indexer.Training;

/// <summary>One recorded phone: its <see cref="PhoneAcoustics"/> values, and how much each should count.</summary>
internal sealed record Example(PhoneContext Context, float[] Values, float[] Weights)
{
    public int Phone => Context[ContextField.Phone];
}

internal static class Examples
{
    // Added to the changes of spectrum, pitch and power, in codes per millisecond, so that their logarithms stay
    // bounded.
    private static ReadOnlySpan<float> LeastChange => [0.3f, 0.08f, 0.15f];

    public static Example[] Of(UnitSounds sounds, IEnumerable<int> phones)
    {
        Example[] examples = [.. phones.Where(sounds.IsWhole).Select(phone => Describe(sounds, phone))];
        for (int kind = 0; kind < PhoneAcoustics.ChangesPerHalf; kind++)
        {
            int first = PhoneAcoustics.Change + kind,
                second = first + PhoneAcoustics.ChangesPerHalf;
            float usual =
                examples.Sum(example => example.Values[first] + example.Values[second])
                / Math.Max(1, examples.Sum(example => example.Weights[first] + example.Weights[second]));
            foreach (Example example in examples)
            {
                example.Values[first] -= usual;
                example.Values[second] -= usual;
            }
        }

        return examples;
    }

    private static Example Describe(UnitSounds sounds, int phone)
    {
        float[] values = new float[PhoneAcoustics.Values],
            weights = new float[PhoneAcoustics.Values];
        for (int half = 0; half < 2; half++)
        {
            byte[] features = sounds.Features[(2 * phone) + half]!;
            int at = half * UnitFeatures.Count,
                change = PhoneAcoustics.Change + (half * PhoneAcoustics.ChangesPerHalf);
            float trust = 1 / (1 + (0.5f * MathF.Pow(features[UnitFeatures.Flaw] / UnitFeatures.UnitFlaw, 2)));
            for (int feature = 0; feature < UnitFeatures.Flaw; feature++)
            {
                // Pitch is only interpolated where there is no voicing.
                bool isPitch = feature is UnitFeatures.Pitch or UnitFeatures.Pitch + 1;
                values[at + feature] = features[feature];
                weights[at + feature] =
                    trust
                    * (
                        isPitch
                            ? float.Lerp(
                                0.3f,
                                1,
                                features[feature - UnitFeatures.Pitch + UnitFeatures.Voicing] / UnitFeatures.FullyVoiced
                            )
                            : 1
                    );
            }

            if (sounds.Features[(2 * phone) + half - 1] is { } before)
            {
                MeasureChange(before, features, values.AsSpan(change));
                weights.AsSpan(change, PhoneAcoustics.ChangesPerHalf).Fill(1);
            }
        }

        return new Example(sounds.Contexts[phone], values, weights);
    }

    // From the middle of one unit's second part to the middle of the next one's first.
    private static void MeasureChange(byte[] before, byte[] after, Span<float> logChanges)
    {
        float milliseconds =
                10
                + (
                    (
                        UnitFeatures.Milliseconds(before[UnitFeatures.Duration])
                        + UnitFeatures.Milliseconds(after[UnitFeatures.Duration])
                    ) / 4
                ),
            squares = 0;
        for (int k = UnitFeatures.Spectrum; k < UnitFeatures.CepstrumOrder; k++)
        {
            squares += MathF.Pow(before[k + UnitFeatures.CepstrumOrder] - after[k], 2);
        }

        ReadOnlySpan<float> changes =
        [
            MathF.Sqrt(squares),
            Math.Abs(before[UnitFeatures.Pitch + 1] - after[UnitFeatures.Pitch]),
            Math.Abs(before[UnitFeatures.Power + 1] - after[UnitFeatures.Power]),
        ];
        for (int kind = 0; kind < changes.Length; kind++)
        {
            logChanges[kind] = MathF.Log(LeastChange[kind] + (changes[kind] / milliseconds));
        }
    }
}
