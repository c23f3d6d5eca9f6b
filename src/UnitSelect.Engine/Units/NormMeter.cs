using UnitSelect.Engine.Contexts;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody;

namespace UnitSelect.Engine.Units;

/// <summary>Measures a voice's <see cref="SpeakerNorms"/> from its units.</summary>
internal static class NormMeter
{
    // Past this many phones, only those that have not been met yet are measured.
    private const int MostPhones = 50_000;

    // One value in this many is left out at each end of a range.
    private const int OutlierRatio = 20;

    // A small corpus may have one instance of a phone, and a monotonous speaker no range.
    private const float LeastSpread = 0.15f;
    private const float LeastSemitones = 1.5f;

    public static SpeakerNorms Measure(Inventory inventory, int sampleRate)
    {
        List<Instance>[] instances = [.. Enumerable.Range(0, inventory.Phones.Count).Select(_ => new List<Instance>())];

        // The median is there from the start, so that the list is never empty.
        List<float> pitches = [0];
        for (int index = 0; index < inventory.Contexts.Length; index++)
        {
            PhoneContext context = inventory.Contexts[index];
            byte phone = context[ContextField.Phone];
            if (index >= MostPhones && instances[phone].Count > 0)
            {
                continue;
            }

            long samples = inventory.Cuts[(2 * index) + 2].Sample - inventory.Cuts[2 * index].Sample;
            bool isStressed = context[ContextField.Stress] == (int)Stress.Primary;
            instances[phone].Add(new Instance(1000f * samples / sampleRate, isStressed));

            Edge middle = inventory.Units[(2 * index) + 1].Start;
            if (middle.Voiced == 1 && inventory.Phones[phone].Is(PhoneFeatures.Vowel))
            {
                pitches.Add(middle.Semitones);
            }
        }

        pitches.Sort();
        int outliers = pitches.Count / OutlierRatio;
        float lowest = Math.Min(-LeastSemitones, pitches[outliers]);
        float highest = Math.Max(LeastSemitones, pitches[^(1 + outliers)]);
        return new SpeakerNorms(inventory.Phones, Lengths(inventory, instances), lowest, highest);
    }

    // The pause, which is phone 0, has no length of its own.
    private static PhoneLength[] Lengths(Inventory inventory, List<Instance>[] instances)
    {
        var lengths = new PhoneLength[instances.Length];
        for (int phone = 1; phone < lengths.Length; phone++)
        {
            lengths[phone] = Summarise(instances[inventory.Substitute(phone)]);
        }

        return lengths;
    }

    private static PhoneLength Summarise(List<Instance> instances)
    {
        float[] sorted = [.. instances.Select(instance => instance.Milliseconds).Order()];
        float mean = sorted.Average();
        float deviation = MathF.Sqrt(sorted.Average(length => (length - mean) * (length - mean)));
        float shortest = Math.Min(sorted[sorted.Length / OutlierRatio], (1 - LeastSpread) * mean);

        List<Instance> stressed = instances.FindAll(instance => instance.IsStressed);
        float stressedMean = stressed.Count == 0 ? mean : stressed.Average(instance => instance.Milliseconds);
        return new PhoneLength(mean, Math.Max(deviation, LeastSpread * mean), shortest, stressedMean);
    }

    private readonly record struct Instance(float Milliseconds, bool IsStressed);
}
