using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Reporting;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Tests.Indexer.Reporting;

public sealed class DoubtfulAlignmentTests
{
    private const int Rate = 100;
    private const int Seconds = 30;

    [Theory]
    [InlineData(0, 0)]
    [InlineData(15, 11)]
    [InlineData(29, 22)]
    public void ALongRecordingGivesAnExcerptAroundItsWorstWord(int worst, int start)
    {
        DoubtfulAlignment found = Assert.Single(
            DoubtfulAlignment.Among([AWordASecond(word => word == worst ? -9 : -1)])
        );
        Assert.Equal($"w{worst}", found.Worst.Spelling);
        Assert.Equal(Enumerable.Range(start * Rate, 8 * Rate).Select(sample => (short)sample), found.Samples);
        Assert.Equal($"w{start}", found.Words[0].Spelling);
        Assert.Contains(found.Worst, found.Words);
    }

    [Fact]
    public void TheTenRecordingsWithTheWorstWordsComeWorstFirst() =>
        Assert.Equal(
            Enumerable.Range(2, 10).Reverse().Select(word => $"w{word}"),
            DoubtfulAlignment
                .Among(Enumerable.Range(0, 12).Select(bad => AWordASecond(word => word == bad ? -2 - bad : -1)))
                .Select(found => found.Worst.Spelling)
        );

    [Fact]
    public void LabelsFromFilesAreNeverListed() => Assert.Empty(DoubtfulAlignment.Among([AWordASecond(_ => 0)]));

    // Each sample holds its own number.
    private static LabelledRecording AWordASecond(Func<int, float> score) =>
        new(
            new LoadedRecording(
                "id",
                "",
                [.. Enumerable.Range(0, Seconds * Rate).Select(sample => (short)sample)],
                Rate,
                []
            ),
            [.. Enumerable.Range(0, Seconds).Select(word => new ScriptWord($"w{word}", default, default, []))],
            [
                .. Enumerable
                    .Range(0, Seconds)
                    .Select(word => new AlignedPhone(1, word, word, word + 0.5, word + 1, score(word))),
            ]
        );
}
