using UnitSelect.Text.Homographs;

namespace UnitSelect.Learning.Homographs;

/// <summary>
/// Fits the weights of a <see cref="HomographModel"/>: multinomial logistic regression by stochastic gradient descent.
/// Each step leaves some features out, so that the model does not lean on one where others also tell the sense.
/// </summary>
internal sealed class SenseRegression
{
    private const int Epochs = 20;
    private const int Seed = 1;
    private const float DropoutShare = 0.25f;

    // The sizes of the first steps, for each sort of weight.
    private const float SharedRate = 0.03f;
    private const float OwnRate = 0.05f;
    private const float TopicRate = 0.04f;
    private const float CommonnessRate = 0.15f;

    private readonly Dictionary<uint, Weight> _weights = [];
    private readonly Random _random = new(Seed);

    /// <summary>The weights by their keys. The same examples always give the same weights.</summary>
    public static Dictionary<uint, float> Fit(List<Example> examples)
    {
        var regression = new SenseRegression();
        Contest[] contests = [.. examples.Select(regression.ContestOf)];
        for (int epoch = 0; epoch < Epochs; epoch++)
        {
            regression._random.Shuffle(contests);
            float pace = 1 - ((float)epoch / Epochs);
            Array.ForEach(contests, contest => regression.Step(contest, pace));
        }

        return regression._weights.ToDictionary(entry => entry.Key, entry => entry.Value.Value);
    }

    private static float OwnRateOf(int feature) =>
        feature switch
        {
            0 => CommonnessRate,
            < ContextFeatures.GrammarCount => OwnRate,
            _ => TopicRate,
        };

    private Contest ContestOf(Example example) =>
        new([.. example.Senses.Select(sense => WeightsOf(example, sense))], example.Right);

    private Weight[] WeightsOf(Example example, ushort sense)
    {
        IEnumerable<Weight> own = example.Features.Select(
            (feature, index) => WeightAt(HomographModel.OwnKey(example.Word, sense, feature), OwnRateOf(index))
        );
        IEnumerable<Weight> shared = example
            .Features.Take(ContextFeatures.GrammarCount)
            .Select(feature => WeightAt(HomographModel.SharedKey(sense, feature), SharedRate));
        return [.. own, .. shared];
    }

    private Weight WeightAt(uint key, float rate)
    {
        if (!_weights.TryGetValue(key, out Weight? weight))
        {
            weight = new Weight(rate);
            _weights[key] = weight;
        }

        return weight;
    }

    private void Step(Contest contest, float pace)
    {
        List<int> kept = Sample(contest.Senses[0].Length);
        float[] chances = Chances(contest, kept);
        for (int sense = 0; sense < chances.Length; sense++)
        {
            float wanted = sense == contest.Right ? 1 : 0;
            foreach (int feature in kept)
            {
                contest.Senses[sense][feature].Move(pace * (wanted - chances[sense]));
            }
        }
    }

    private List<int> Sample(int count) =>
        [.. Enumerable.Range(0, count).Where(_ => _random.NextSingle() >= DropoutShare)];

    private static float[] Chances(Contest contest, List<int> kept)
    {
        float[] scores = [.. contest.Senses.Select(weights => kept.Sum(feature => weights[feature].Value))];
        float best = scores.Max();
        float[] odds = Array.ConvertAll(scores, score => MathF.Exp(score - best));
        float total = odds.Sum();
        return Array.ConvertAll(odds, each => each / total);
    }

    /// <summary>For each sense of one example, the weights of its features, in the same order.</summary>
    private sealed record Contest(Weight[][] Senses, int Right);

    private sealed class Weight(float rate)
    {
        public float Value { get; private set; }

        public void Move(float error) => Value += rate * error;
    }
}
