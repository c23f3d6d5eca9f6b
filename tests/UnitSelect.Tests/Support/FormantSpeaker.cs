using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Takes;
using UnitSelect.Tests.Text;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Support;

/// <summary>
/// Says English as pulses and noise through gliding resonators. Pitch falls over a sentence and rises with stress,
/// and stressed and final vowels are longer, so there is something for a predictor to learn.
/// </summary>
internal sealed class FormantSpeaker
{
    public const int Rate = 16000;

    private const double Radius = 0.96;
    private const double Glide = 0.008;

    private readonly List<short> _samples = [];
    private readonly List<Label> _phones = [];
    private readonly double[] _formants = [500, 1500, 2500];
    private readonly (double Last, double BeforeLast)[] _states = new (double, double)[3];
    private readonly Random _random;
    private double _hertz;
    private double _phase;
    private double _pulse;

    public FormantSpeaker(string text, int seed)
        : this(ScriptWord.AllOf(text, English.Pack), seed) { }

    public FormantSpeaker(ScriptWord[] words, int seed)
    {
        _random = new Random(seed);
        double top = _hertz = 150 + (30 * _random.NextDouble());
        Sound(0.25, _formants, 0, 0, top);
        foreach ((int index, ScriptWord word) in words.Index())
        {
            bool isFinal = word.Punctuation != Punctuation.None;
            foreach (Segment segment in word.Segments)
            {
                bool isStressed = segment.Stress == Stress.Primary;
                Say(
                    segment.Phone,
                    (isStressed ? 1.3 : 1) * (isFinal ? 1.3 : 1),
                    (top - (35.0 * index / words.Length)) * (isStressed ? 1.06 : 1)
                );
            }

            Sound(isFinal ? 0.25 : 0, _formants, 0, 0, _hertz);
        }
    }

    public short[] Samples => [.. _samples];

    /// <summary>The true times, without the pauses.</summary>
    public IReadOnlyList<Label> Phones => _phones;

    private double Seconds => (double)_samples.Count / Rate;

    private void Say(byte id, double stretch, double hertz)
    {
        Phone phone = English.Pack.Phones[id];
        double start = Seconds,
            voice = phone.Is(PhoneFeatures.Voiced) ? 1 : 0;
        stretch *= 0.85 + (0.3 * _random.NextDouble());
        if (phone.Is(PhoneFeatures.Plosive | PhoneFeatures.Affricate))
        {
            Sound(0.045 * stretch, [200, 900, 2000], 0.05 * voice, 0, hertz);
            Sound(0.035 * stretch, Formants(id, 900, 1100), 0, 0.08, hertz);
        }
        else if (phone.Is(PhoneFeatures.Fricative))
        {
            Sound(0.08 * stretch, Formants(id, 1200, 1500), 0.15 * voice, 0.04, hertz);
        }
        else
        {
            bool isVowel = phone.Is(PhoneFeatures.Vowel);
            Sound((isVowel ? 0.085 : 0.06) * stretch, Formants(id, 300, 600), isVowel ? 1 : 0.35, 0, hertz);
        }

        _phones.Add(new Label(phone.Name, start, Seconds));
    }

    // Each phone gets its own point on a grid.
    private static double[] Formants(int id, double lowest, double span) =>
        [
            lowest + (span * (id % 4) / 4),
            lowest + (span * (1.3 + (id / 4 % 4 / 2.0))),
            lowest + (span * (3.5 + (id % 3 / 3.0))),
        ];

    private void Sound(double seconds, double[] formants, double voice, double noise, double hertz)
    {
        for (int n = 0; n < seconds * Rate; n++)
        {
            _hertz += (hertz - _hertz) * Glide / 4;
            _phase += _hertz / Rate;
            _pulse = (0.6 * _pulse) + (voice * Math.Floor(_phase));
            _phase %= 1;
            double source = _pulse + (noise * (_random.NextDouble() - 0.5)),
                sum = 0;
            for (int k = 0; k < _formants.Length; k++)
            {
                double angle = 2 * Math.PI * (_formants[k] += (formants[k] - _formants[k]) * Glide) / Rate;
                _states[k] = (
                    (source * Math.Sin(angle))
                        + (2 * Radius * Math.Cos(angle) * _states[k].Last)
                        - (Radius * Radius * _states[k].BeforeLast),
                    _states[k].Last
                );
                sum += _states[k].Last;
            }

            _samples.Add(checked((short)((4000 * sum) + _random.Next(-12, 13))));
        }
    }
}
