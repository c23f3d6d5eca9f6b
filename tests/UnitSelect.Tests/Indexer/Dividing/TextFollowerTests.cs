using UnitSelect.Indexer.Dividing;

namespace UnitSelect.Tests.Indexer.Dividing;

public sealed class TextFollowerTests
{
    private const int StateCount = 30;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void NoisyStretchesAreFoundAcrossJumpsOfEveryKind(int seed)
    {
        var random = new Random(seed);
        (int[] States, bool IsMarked)[] words =
        [
            .. Enumerable
                .Range(0, 6000)
                .Select(i => (Enumerable.Range(0, 6).Select(_ => random.Next(1, StateCount)).ToArray(), i % 5 == 4)),
        ];
        WordSpan[] read =
        [
            new(40, 50),
            new(50, 55),
            new(55, 55),
            new(55, 65),
            new(55, 65),
            new(1900, 1910),
            new(3800, 3810),
            new(3810, 3820),
            new(5500, 5510),
            new(5990, 6000),
        ];
        var follower = new TextFollower(words, pauseState: 0);
        foreach (WordSpan span in read)
        {
            int[] heard =
            [
                0,
                0,
                .. words[span.First..span.End]
                    .SelectMany(word => word.States)
                    .SelectMany(state => Enumerable.Repeat(state, random.Next(2, 5))),
                0,
                0,
            ];
            follower.Add(
                [
                    .. heard.SelectMany(said =>
                        Enumerable
                            .Range(0, StateCount)
                            .Select(state => (state == said ? 0 : 2) + (2 * random.NextSingle()))
                    ),
                ],
                StateCount
            );
        }

        Assert.Equal(read, follower.Spans());
    }
}
