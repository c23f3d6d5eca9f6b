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

    private readonly PhoneSet _phones;
    private readonly Spread[] _logDurations;
    private readonly Spread[] _scores;
    private readonly Spread[] _levels;

    public PhoneNorms(LabelledCorpus corpus)
    {
        _phones = corpus.Phones;
        Spread[] Measure(
            IEnumerable<LabelledRecording> recordings,
            Func<LabelledRecording, AlignedPhone, float> measure,
            float leastDeviation
        )
        {
            ILookup<byte, float> values = recordings
                .SelectMany(recording =>
                    recording.Phones.Select(phone => (phone.Phone, Value: measure(recording, phone)))
                )
                .ToLookup(pair => pair.Phone, pair => pair.Value);
            return
            [
                .. Enumerable
                    .Range(0, _phones.Count)
                    .Select(phone => Spread.Of([.. values[(byte)phone]], leastDeviation)),
            ];
        }

        _logDurations = Measure(corpus.Recordings, (_, phone) => LogDuration(phone), 0.25f);
        _scores = Measure(corpus.Recordings.Where(recording => recording.IsScored), (_, phone) => phone.Score, 0.7f);
        _levels = Measure(corpus.Recordings, Level, 1);
        UsualLevel = Spread
            .Of(
                [
                    .. corpus.Recordings.SelectMany(recording =>
                        recording.Phones[1..^1].Select(phone => Level(recording, phone))
                    ),
                ],
                1
            )
            .Median;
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
        float[] shortfalls =
        [
            .. recording
                .Phones.Where(phone => _phones[phone.Phone].Is(PhoneFeatures.Vowel))
                .Select(phone => _levels[phone.Phone].Median - Level(recording, phone)),
        ];
        return Math.Clamp(
            Spread.Of(shortfalls, 1).Median * shortfalls.Length / (shortfalls.Length + HalfTrustVowels),
            -LargestGainDecibels,
            LargestGainDecibels
        );
    }

    private static float LogDuration(AlignedPhone phone) => MathF.Log((float)(phone.End - phone.Start) + 0.01f);

    private static float Level(LabelledRecording recording, AlignedPhone phone) =>
        recording.Audio.MeanCepstrum(phone.Start, phone.End, 0);

    // From the quartiles, which outliers do not move.
    private readonly record struct Spread(float Median, float Deviation)
    {
        public static Spread Of(float[] values, float leastDeviation)
        {
            Array.Sort(values);
            return values.Length == 0
                ? new Spread(0, leastDeviation)
                : new Spread(
                    values[values.Length / 2],
                    Math.Max(leastDeviation, (values[3 * values.Length / 4] - values[values.Length / 4]) / 1.35f)
                );
        }

        public float Distance(float value) => (value - Median) / Deviation;
    }
}
