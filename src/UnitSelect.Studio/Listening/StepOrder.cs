namespace UnitSelect.Studio.Listening;

/// <summary>
/// Draws a listener's steps: every sample to rate, then every pair of systems on every sentence. What a group of
/// listeners shares is drawn from the test's stored seed, so a change in the order of the draws would unbalance the
/// tests that are under way.
/// </summary>
internal static class StepOrder
{
    private const int Sides = 2;

    /// <summary>Listeners are numbered from 0 as they join.</summary>
    public static int[][] Draw(ListeningTest test, int listener, Random random)
    {
        List<int> ratings = SyntheticRatings(test, listener, random);
        HideNaturalRecordings(ratings, test, random);
        int[][] comparisons = Shuffled(Comparisons(test, listener), random);
        return [.. ratings.Select(sample => new[] { sample }), .. comparisons];
    }

    // A round holds each sentence once, shared evenly among the systems. A sentence is easier to follow the second
    // time, so the system that says it first rotates through each group of as many listeners as there are systems.
    private static List<int> SyntheticRatings(ListeningTest test, int listener, Random random)
    {
        int systems = test.Systems.Length;
        int[] firstSystems = EvenShares(test.Sentences.Length, systems, GroupRandom(test, listener / systems));
        List<int> samples = [];
        int? lastSentence = null;
        for (int round = 0; round < systems; round++)
        {
            // A round must not begin with the sentence that has just been heard.
            int[] sentences = Shuffled(Enumerable.Range(0, test.Sentences.Length), random);
            if (sentences[0] == lastSentence)
            {
                Array.Reverse(sentences);
            }

            foreach (int sentence in sentences)
            {
                int system = (firstSystems[sentence] + listener + round) % systems;
                samples.Add(test.SampleOf(sentence, system));
            }

            lastSentence = sentences[^1];
        }

        return samples;
    }

    private static void HideNaturalRecordings(List<int> samples, ListeningTest test, Random random)
    {
        for (int natural = test.SyntheticCount; natural < test.SampleCount; natural++)
        {
            samples.Insert(random.Next(samples.Count + 1), natural);
        }
    }

    // Each system of a pair is A in half of the sentences, and every second listener has the sides of the one before
    // reversed.
    private static IEnumerable<int[]> Comparisons(ListeningTest test, int listener)
    {
        // These groups have negative numbers, so that their seeds are not those of the ratings.
        Random group = GroupRandom(test, -1 - (listener / Sides));
        foreach ((int first, int second) in test.SystemPairs)
        {
            int[] sides = EvenShares(test.Sentences.Length, Sides, group);
            for (int sentence = 0; sentence < sides.Length; sentence++)
            {
                int firstSample = test.SampleOf(sentence, first);
                int secondSample = test.SampleOf(sentence, second);
                bool isFirstA = sides[sentence] == listener % Sides;
                yield return isFirstA ? [firstSample, secondSample] : [secondSample, firstSample];
            }
        }
    }

    private static Random GroupRandom(ListeningTest test, int group) => new(unchecked(test.Seed + group));

    // Gives each of count items a kind. The kinds take turns from a random start, so none is favoured by the remainder.
    private static int[] EvenShares(int count, int kinds, Random random)
    {
        int start = random.Next(kinds);
        return Shuffled(Enumerable.Range(start, count).Select(item => item % kinds), random);
    }

    private static T[] Shuffled<T>(IEnumerable<T> items, Random random)
    {
        T[] shuffled = [.. items];
        random.Shuffle(shuffled);
        return shuffled;
    }
}
