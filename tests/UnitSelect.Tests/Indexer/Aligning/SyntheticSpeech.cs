using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Indexer.Aligning;

/// <summary>
/// A recording of pulses and noise through resonators, with known boundaries. A letter is a phone and _ is a pause.
/// </summary>
internal sealed record SyntheticSpeech(string Said, float[] Cepstra, (double Middle, double End)[] Times)
{
    private const int Rate = 16000;
    private const string Letters = "_aiumsft";

    public static PhoneSet Phones { get; } =
        new(
            Letters[1..]
                .Select(letter => new Phone(
                    $"{letter}",
                    $"{letter}",
                    letter switch
                    {
                        'm' => PhoneFeatures.Nasal | PhoneFeatures.Voiced,
                        's' or 'f' => PhoneFeatures.Fricative,
                        't' => PhoneFeatures.Plosive,
                        _ => PhoneFeatures.Vowel | PhoneFeatures.Voiced,
                    }
                ))
        );

    /// <summary>The words without the pauses.</summary>
    public AlignmentInput Input => WithText(Said.Replace('_', ' '));

    public static string Spell(AlignedRecording recording) =>
        string.Concat(recording.Phones.Select(phone => Letters[phone.Phone]));

    /// <summary>Spaces separate words, and slashes their pronunciations.</summary>
    public static byte[][][] Words(string text) =>
        [
            .. text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word.Split('/').Select(Ids).ToArray()),
        ];

    /// <summary>Sentences of four two-syllable words, with a pause after one word in four and at both ends.</summary>
    public static SyntheticSpeech[] Corpus(int count, int seed)
    {
        var random = new Random(seed);
        string Syllable() => $"{"msft"[random.Next(4)]}{"aiu"[random.Next(3)]}";
        string Gap() => random.Next(4) == 0 ? "_" : " ";
        string Word(int i) => (i == 0 ? "" : Gap()) + Syllable() + Syllable();
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Say($"_{string.Concat(Enumerable.Range(0, 4).Select(Word))}_", random)),
        ];
    }

    public static SyntheticSpeech Say(string said, Random random, double gain = 1, double pauseSeconds = 0.25)
    {
        List<float> samples = [];
        List<(double, double)> times = [];
        int period = random.Next(90, 130);
        double Noise() => random.NextDouble() - 0.5;
        double Pulses(int n) => n % period == 0 ? 1 : 0;

        // Lasts between two thirds and four thirds of the time given. Returns the time at its end.
        double Add(double seconds, double level, Func<int, double> source, params double[] resonances)
        {
            double[] sound = [.. Enumerable.Range(0, (int)(seconds * Rate * (1 + Noise() * 2 / 3))).Select(source)];
            Array.ForEach(resonances, hertz => Resonate(sound, hertz));
            double scale = level / Math.Sqrt(sound.Average(x => x * x));
            samples.AddRange(sound.Select(x => (float)(gain * (scale * x + 0.002 * Noise()))));
            return (double)samples.Count / Rate;
        }

        foreach (char letter in said.Replace(" ", ""))
        {
            double start = (double)samples.Count / Rate;
            double? release = letter == 't' ? Add(0.06, 0, Pulses) : null;
            double end = letter switch
            {
                'a' => Add(0.12, 0.1, Pulses, 750, 1200, 2600),
                'i' => Add(0.12, 0.1, Pulses, 300, 2300, 3000),
                'u' => Add(0.12, 0.1, Pulses, 350, 800, 2300),
                'm' => Add(0.08, 0.03, Pulses, 200, 250),
                's' => Add(0.1, 0.03, _ => Noise(), 6000),
                'f' => Add(0.1, 0.01, _ => Noise()),
                't' => Add(0.04, 0.03, _ => Noise(), 3500),
                _ => Add(pauseSeconds, 0, Pulses),
            };
            times.Add((release ?? (start + end) / 2, end));
        }

        return new SyntheticSpeech(said, new MelCepstrum(Rate).Analyze([.. samples]), [.. times]);
    }

    public AlignmentInput WithText(string text) => new(Cepstra, Words(text));

    private static byte[] Ids(string letters) => [.. letters.Select(letter => (byte)Letters.IndexOf(letter))];

    private static void Resonate(double[] sound, double hertz)
    {
        const double Radius = 0.96;
        double feedback = 2 * Radius * Math.Cos(2 * Math.PI * hertz / Rate);
        for (int n = 1; n < sound.Length; n++)
        {
            sound[n] += feedback * sound[n - 1] - (n > 1 ? Radius * Radius * sound[n - 2] : 0);
        }
    }
}
