using UnitSelect.Engine.Contexts;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody;

namespace UnitSelect.Engine.Units;

/// <summary>Measures a voice's <see cref="SpeakerNorms"/> from its units.</summary>
internal static class NormMeter
{
    private const int MostPhones = 50_000;

    // A small corpus may have one instance of a phone, and a monotonous speaker no range.
    private const float LeastSpread = 0.15f;
    private const float LeastSemitones = 1.5f;

    public static SpeakerNorms Measure(Inventory inventory, int sampleRate)
    {
        List<(float Milliseconds, bool IsStressed)>[] lengths =
        [
            .. Enumerable.Range(0, inventory.Phones.Count).Select(_ => new List<(float, bool)>()),
        ];
        List<float> pitches = [0];
        for (int phone = 0; phone < inventory.Contexts.Length; phone++)
        {
            PhoneContext context = inventory.Contexts[phone];
            if (phone < MostPhones || lengths[context[ContextField.Phone]].Count == 0)
            {
                long samples = inventory.Cuts[(2 * phone) + 2].Sample - inventory.Cuts[2 * phone].Sample;
                lengths[context[ContextField.Phone]]
                    .Add((1000f * samples / sampleRate, context[ContextField.Stress] == (int)Stress.Primary));
                if (
                    inventory.Units[(2 * phone) + 1].Start is { Voiced: 1 } middle
                    && inventory.Phones[context[ContextField.Phone]].Is(PhoneFeatures.Vowel)
                )
                {
                    pitches.Add(middle.Semitones);
                }
            }
        }

        pitches.Sort();
        return new SpeakerNorms(
            inventory.Phones,
            [
                default,
                .. Enumerable
                    .Range(1, inventory.Phones.Count - 1)
                    .Select(phone => Summarise(lengths[inventory.Substitute(phone)])),
            ],
            Math.Min(-LeastSemitones, pitches[pitches.Count / 20]),
            Math.Max(LeastSemitones, pitches[^(1 + (pitches.Count / 20))])
        );
    }

    private static PhoneLength Summarise(List<(float Milliseconds, bool IsStressed)> instances)
    {
        float[] sorted = [.. instances.Select(instance => instance.Milliseconds).Order()];
        float mean = sorted.Average(),
            deviation = MathF.Sqrt(sorted.Average(length => (length - mean) * (length - mean)));
        return new PhoneLength(
            mean,
            Math.Max(deviation, LeastSpread * mean),
            Math.Min(sorted[sorted.Length / 20], (1 - LeastSpread) * mean),
            instances
                .Where(instance => instance.IsStressed)
                .Select(instance => instance.Milliseconds)
                .DefaultIfEmpty(mean)
                .Average()
        );
    }
}
