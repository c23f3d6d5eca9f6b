using MathNet.Numerics.Statistics;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Cutting;

/// <summary>What is usual for each phone in a corpus: its length, its alignment score and its level.</summary>
internal sealed class PhoneNorms
{
    // A recording's level is trusted by half when it has this many vowels.
    private const float HalfTrustVowels = 2;
    private const float LargestGainDecibels = 30;

    // A rare phone may vary very little by chance, so each standard deviation has a floor.
    private const float LeastLogDurationDeviation = 0.25f;
    private const float LeastScoreDeviation = 0.7f;

    // In seconds. It is added before the logarithm is taken, so that a very short phone is not endlessly odd.
    private const float DurationOffset = 0.01f;

    private readonly PhoneSet _phones;
    private readonly Spread[] _logDurations;
    private readonly Spread[] _scores;
    private readonly float[] _usualLevels;

    public PhoneNorms(LabelledCorpus corpus)
    {
        _phones = corpus.Phones;
        LabelledRecording[] all = corpus.Recordings;
        LabelledRecording[] scored = Array.FindAll(all, recording => recording.IsScored);
        float[][] logDurations = ValuesByPhone(all, (_, phone) => LogDuration(phone));
        float[][] scores = ValuesByPhone(scored, (_, phone) => phone.Score);

        _logDurations = Array.ConvertAll(logDurations, values => Spread.Of(values, LeastLogDurationDeviation));
        _scores = Array.ConvertAll(scores, values => Spread.Of(values, LeastScoreDeviation));
        _usualLevels = Array.ConvertAll(ValuesByPhone(all, Level), UpperMedian);
        UsualLevel = UpperMedian([.. all.SelectMany(recording => recording.Phones[1..^1], Level)]);
    }

    /// <summary>The median level of speech, as cepstral coefficient 0.</summary>
    public float UsualLevel { get; }

    /// <summary>In standard deviations, either way.</summary>
    public float DurationOddness(AlignedPhone phone) =>
        Math.Abs(_logDurations[phone.Phone].Distance(LogDuration(phone)));

    /// <summary>In standard deviations below the usual score.</summary>
    public float ScoreShortfall(AlignedPhone phone) => -_scores[phone.Phone].Distance(phone.Score);

    /// <summary>The decibels that bring a recording's vowels to their usual levels.</summary>
    public float EveningGain(LabelledRecording recording)
    {
        IEnumerable<AlignedPhone> vowels = recording.Phones.Where(phone =>
            _phones[phone.Phone].Is(PhoneFeatures.Vowel)
        );
        float[] shortfalls = [.. vowels.Select(vowel => _usualLevels[vowel.Phone] - Level(recording, vowel))];
        float trusted = UpperMedian(shortfalls) * shortfalls.Length / (shortfalls.Length + HalfTrustVowels);
        return Math.Clamp(trusted, -LargestGainDecibels, LargestGainDecibels);
    }

    private static float LogDuration(AlignedPhone phone) =>
        MathF.Log((float)(phone.End - phone.Start) + DurationOffset);

    private static float Level(LabelledRecording recording, AlignedPhone phone) =>
        recording.Audio.MeanLevel(phone.Start, phone.End);

    /// <summary>The middle value, or the greater of the two in the middle. It is 0 if there are none.</summary>
    private static float UpperMedian(float[] values) =>
        values.Length == 0 ? 0 : Statistics.OrderStatistic(values, 1 + (values.Length / 2));

    /// <summary>For each phone of the set, the measurements of all its occurrences.</summary>
    private float[][] ValuesByPhone(
        LabelledRecording[] recordings,
        Func<LabelledRecording, AlignedPhone, float> measure
    )
    {
        ILookup<int, float> values = recordings
            .SelectMany(recording => recording.Phones, (recording, phone) => (recording, phone))
            .ToLookup(each => (int)each.phone.Phone, each => measure(each.recording, each.phone));
        return [.. Enumerable.Range(0, _phones.Count).Select(phone => values[phone].ToArray())];
    }

    /// <summary>A centre and a standard deviation from the quartiles, which outliers do not move.</summary>
    private readonly record struct Spread(float Median, float Deviation)
    {
        // The quartiles of a normal distribution lie this many standard deviations apart.
        private const float DeviationsBetweenQuartiles = 1.35f;

        public static Spread Of(float[] values, float leastDeviation)
        {
            if (values.Length == 0)
            {
                return new Spread(0, leastDeviation);
            }

            float lower = Statistics.OrderStatistic(values, 1 + (values.Length / 4));
            float upper = Statistics.OrderStatistic(values, 1 + (3 * values.Length / 4));
            float deviation = (upper - lower) / DeviationsBetweenQuartiles;
            return new Spread(UpperMedian(values), Math.Max(leastDeviation, deviation));
        }

        public float Distance(float value) => (value - Median) / Deviation;
    }
}
