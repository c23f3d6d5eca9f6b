using UnitSelect.Studio.Listening;

namespace UnitSelect.Tests.Studio.Listening;

public class StepOrderTests
{
    public static TheoryData<int, int> Sizes =>
        new()
        {
            { 1, 2 },
            { 2, 2 },
            { 7, 2 },
            { 14, 3 },
            { 5, 6 },
        };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void EverySampleIsRatedOnceAndEveryPairComparedOnce(int sentences, int systems)
    {
        ListeningTest test = Test(sentences, systems);
        int[][] steps = StepOrder.Draw(test, 3, new Random(1));

        Assert.Equal(
            Enumerable.Range(0, test.SampleCount),
            steps[..test.SampleCount].Select(step => step.Single()).Order()
        );
        int[][] pairs = steps[test.SampleCount..];
        Assert.Equal(sentences * systems * (systems - 1) / 2, pairs.Length);
        Assert.Distinct(pairs.Select(pair => (pair.Min(), pair.Max())));
        Assert.All(pairs, pair => Assert.True(pair[0] != pair[1] && test.ItemOf(pair[0]) == test.ItemOf(pair[1])));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void SystemsShareEachRoundAndTakeTurnsToSayASentenceFirst(int sentences, int systems)
    {
        ListeningTest test = Test(sentences, systems);
        int[][] orders =
        [
            .. Enumerable
                .Range(systems, systems)
                .Select(listener =>
                    StepOrder
                        .Draw(test, listener, new Random(listener))
                        .Where(step => step.Length == 1 && step[0] < test.SyntheticCount)
                        .Select(step => step[0])
                        .ToArray()
                ),
        ];

        Assert.Equal(Enumerable.Range(0, test.SyntheticCount), orders.SelectMany(order => order[..sentences]).Order());
        Assert.All(orders.SelectMany(order => order.Chunk(sentences)), round =>
            Assert.All(Enumerable.Range(0, systems), system =>
                Assert.InRange(
                    round.Count(sample => test.SystemOf(sample) == system),
                    sentences / systems,
                    (sentences + systems - 1) / systems
                )
            )
        );
        Assert.All(orders, order =>
            Assert.True(
                sentences == 1 || order.Zip(order[1..]).All(next => test.ItemOf(next.First) != test.ItemOf(next.Second))
            )
        );
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void SidesAreEvenForOneListenerAndReversedForTheNext(int sentences, int systems)
    {
        ListeningTest test = Test(sentences, systems);
        (int A, int B)[] Pairs(int listener) =>
            [
                .. StepOrder
                    .Draw(test, listener, new Random(listener))[test.SampleCount..]
                    .Select(pair => (pair[0], pair[1])),
            ];

        Assert.Equal(Pairs(4).Order(), Pairs(5).Select(pair => (pair.B, pair.A)).Order());
        Assert.All(test.SystemPairs, both =>
            Assert.InRange(
                Pairs(4).Count(pair => (test.SystemOf(pair.A), test.SystemOf(pair.B)) == both),
                sentences / 2,
                (sentences + 1) / 2
            )
        );
    }

    [Fact]
    public void ListenersGetDifferentOrdersWithTheNaturalRecordingsAnywhere()
    {
        ListeningTest test = Test(8, 2);
        var random = new Random(1);
        int[][] orders =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(listener => StepOrder.Draw(test, listener, random).SelectMany(step => step).ToArray()),
        ];

        Assert.Distinct(orders.Select(order => string.Join(' ', order)));
        Assert.Equal(
            Enumerable.Range(0, test.SampleCount),
            orders.Select(order => Array.IndexOf(order, test.SyntheticCount)).Distinct().Order()
        );
    }

    // A test that is under way must stay balanced when its server is upgraded.
    [Theory]
    [InlineData(0, "2 4 0 5 1 7 6 3 0/2 0/1 5/4 5/3 4/3 1/2")]
    [InlineData(1, "0 5 1 3 2 7 6 4 2/0 1/0 4/5 3/5 3/4 2/1")]
    [InlineData(4, "0 4 1 5 2 7 6 3 2/0 0/1 5/4 3/5 4/3 1/2")]
    public void AStoredSeedKeepsItsOrder(int listener, string expected)
    {
        int[][] steps = StepOrder.Draw(Test(2, 3), listener, new Random(1));

        Assert.Equal(expected, string.Join(' ', steps.Select(samples => string.Join('/', samples))));
    }

    private static ListeningTest Test(int sentences, int systems) =>
        new(
            "",
            default,
            7,
            [.. Enumerable.Range(0, sentences).Select(sentence => $"{sentence}")],
            new TestedSystem[systems],
            ["one", "two"],
            []
        );
}
