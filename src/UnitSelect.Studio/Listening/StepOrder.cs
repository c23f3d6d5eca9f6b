namespace UnitSelect.Studio.Listening;

/// <summary>Draws a listener's steps: every sample to rate, then every pair of systems on every sentence.</summary>
internal static class StepOrder
{
    /// <summary>Listeners are numbered from 0 as they join.</summary>
    public static int[][] Draw(ListeningTest test, int listener, Random random) =>
        [
            .. Ratings(test, listener, random).Select(sample => new[] { sample }),
            .. Shuffled(Comparisons(test, listener), random),
        ];

    // A round holds each sentence once, shared evenly among the systems. A sentence is easier to follow the second
    // time, so the system that says it first rotates through each group of as many listeners as there are systems.
    private static List<int> Ratings(ListeningTest test, int listener, Random random)
    {
        int systems = test.Systems.Length;
        int[] firstSystems = EvenShares(test.Sentences.Length, systems, GroupRandom(test, listener / systems));
        List<int> samples = [];
        for (int round = 0, previous = -1; round < systems; round++)
        {
            int[] sentences = Shuffled(Enumerable.Range(0, test.Sentences.Length), random);
            if (sentences[0] == previous)
            {
                Array.Reverse(sentences);
            }

            samples.AddRange(
                sentences.Select(sentence =>
                    test.SampleOf(sentence, (firstSystems[sentence] + listener + round) % systems)
                )
            );
            previous = sentences[^1];
        }

        for (int natural = test.SyntheticCount; natural < test.SampleCount; natural++)
        {
            samples.Insert(random.Next(samples.Count + 1), natural);
        }

        return samples;
    }

    // Each system of a pair is A in half of the sentences, and every second listener has the sides of the one before
    // reversed.
    private static IEnumerable<int[]> Comparisons(ListeningTest test, int listener)
    {
        Random group = GroupRandom(test, ~(listener / 2));
        foreach ((int first, int second) in test.SystemPairs)
        {
            foreach ((int sentence, int side) in EvenShares(test.Sentences.Length, 2, group).Index())
            {
                (int a, int b) = side == listener % 2 ? (first, second) : (second, first);
                yield return [test.SampleOf(sentence, a), test.SampleOf(sentence, b)];
            }
        }
    }

    private static Random GroupRandom(ListeningTest test, int group) => new(unchecked(test.Seed + group));

    private static int[] EvenShares(int count, int kinds, Random random) =>
        Shuffled(Enumerable.Range(random.Next(kinds), count).Select(item => item % kinds), random);

    private static T[] Shuffled<T>(IEnumerable<T> items, Random random)
    {
        T[] shuffled = [.. items];
        random.Shuffle(shuffled);
        return shuffled;
    }
}
