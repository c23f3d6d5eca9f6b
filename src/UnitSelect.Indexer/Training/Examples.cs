using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;

namespace UnitSelect.Indexer.Training;

/// <summary>One recorded phone: its <see cref="PhoneAcoustics"/> values, and how much each should count.</summary>
internal sealed record Example(PhoneContext Context, float[] Values, float[] Weights)
{
    public int Phone => Context[ContextField.Phone];
}

/// <summary>Turns recorded phones into the examples that the predictor learns from.</summary>
internal static class Examples
{
    // A unit's weight is 1 / (1 + this × flaw²).
    private const float FlawPenalty = 0.5f;

    // Pitch is only interpolated where there is no voicing, so it counts less there.
    private const float UnvoicedPitchWeight = 0.3f;

    // Added to the time that a change takes, so that very short units do not seem to change very fast.
    private const float ExtraMilliseconds = 10;

    // Added to each rate of change, in codes per millisecond, so that its logarithm stays bounded.
    private const float LeastSpectrumChange = 0.3f;
    private const float LeastPitchChange = 0.08f;
    private const float LeastPowerChange = 0.15f;

    /// <summary>An example for each of the phones whose halves can both be chosen.</summary>
    public static Example[] Of(UnitSounds sounds, IEnumerable<int> phones)
    {
        Example[] examples = [.. phones.Where(sounds.IsWhole).Select(phone => Describe(sounds, phone))];
        for (int kind = 0; kind < PhoneAcoustics.ChangesPerHalf; kind++)
        {
            SubtractUsualChange(examples, kind);
        }

        return examples;
    }

    /// <summary>Changes are logarithms, so this leaves each as a ratio to the voice's usual one.</summary>
    private static void SubtractUsualChange(Example[] examples, int kind)
    {
        int inFirstHalf = PhoneAcoustics.Change + kind;
        int inSecondHalf = inFirstHalf + PhoneAcoustics.ChangesPerHalf;
        float sum = examples.Sum(example => example.Values[inFirstHalf] + example.Values[inSecondHalf]);
        float count = examples.Sum(example => example.Weights[inFirstHalf] + example.Weights[inSecondHalf]);
        float usual = sum / Math.Max(1, count);
        foreach (Example example in examples)
        {
            example.Values[inFirstHalf] -= usual;
            example.Values[inSecondHalf] -= usual;
        }
    }

    private static Example Describe(UnitSounds sounds, int phone)
    {
        float[] values = new float[PhoneAcoustics.Values];
        float[] weights = new float[PhoneAcoustics.Values];
        for (int half = 0; half < 2; half++)
        {
            int unit = (2 * phone) + half;
            byte[] features = sounds.Features[unit]!;
            int start = half * UnitFeatures.Count;
            CopyFeatures(features, values.AsSpan(start), weights.AsSpan(start));
            if (sounds.Features[unit - 1] is { } before)
            {
                int change = PhoneAcoustics.Change + (half * PhoneAcoustics.ChangesPerHalf);
                MeasureChange(before, features, values.AsSpan(change));
                weights.AsSpan(change, PhoneAcoustics.ChangesPerHalf).Fill(1);
            }
        }

        return new Example(sounds.Contexts[phone], values, weights);
    }

    /// <summary>The flaw is not predicted. It lowers the weights of all the other features.</summary>
    private static void CopyFeatures(byte[] features, Span<float> values, Span<float> weights)
    {
        float flaw = features[UnitFeatures.Flaw] / UnitFeatures.UnitFlaw;
        float trust = 1 / (1 + (FlawPenalty * MathF.Pow(flaw, 2)));
        for (int feature = 0; feature < UnitFeatures.Flaw; feature++)
        {
            values[feature] = features[feature];
            weights[feature] = trust;
        }

        for (int part = 0; part < 2; part++)
        {
            float voicing = features[UnitFeatures.Voicing + part] / UnitFeatures.FullyVoiced;
            weights[UnitFeatures.Pitch + part] *= float.Lerp(UnvoicedPitchWeight, 1, voicing);
        }
    }

    /// <summary>
    /// How fast spectrum, pitch and power change, from the middle of one unit's second part to the middle of the next
    /// one's first. That is a quarter of each unit.
    /// </summary>
    private static void MeasureChange(byte[] before, byte[] after, Span<float> logChanges)
    {
        float milliseconds = ExtraMilliseconds + ((Milliseconds(before) + Milliseconds(after)) / 4);
        float spectrum = SpectralStep(before, after);
        float pitch = Math.Abs(before[UnitFeatures.Pitch + 1] - after[UnitFeatures.Pitch]);
        float power = Math.Abs(before[UnitFeatures.Power + 1] - after[UnitFeatures.Power]);
        logChanges[0] = MathF.Log(LeastSpectrumChange + (spectrum / milliseconds));
        logChanges[1] = MathF.Log(LeastPitchChange + (pitch / milliseconds));
        logChanges[2] = MathF.Log(LeastPowerChange + (power / milliseconds));
    }

    private static float Milliseconds(byte[] features) => UnitFeatures.Milliseconds(features[UnitFeatures.Duration]);

    private static float SpectralStep(byte[] before, byte[] after)
    {
        float squares = 0;
        for (int k = UnitFeatures.Spectrum; k < UnitFeatures.CepstrumOrder; k++)
        {
            squares += MathF.Pow(before[k + UnitFeatures.CepstrumOrder] - after[k], 2);
        }

        return MathF.Sqrt(squares);
    }
}
