using UnitSelect.Indexer.Reporting;

namespace UnitSelect.Tests.Indexer.Reporting;

public sealed class NameMatcherTests
{
    [Theory]
    [InlineData("Main Menu", "main_menu")]
    [InlineData("take-7", "take007")]
    [InlineData("day1/hello", "hello")]
    [InlineData("goodbye_final", "goodbye")]
    [InlineData("0012", "line_12")]
    [InlineData("welcmoe", "welcome")]
    [InlineData("café", "cafe")]
    public void ANearMissIsFoundAmongOthers(string audio, string text) =>
        Assert.Equal(
            [new NearMiss(audio, text)],
            NameMatcher.Pair(["beep", audio, "--"], ["line_99", text, "unrelated", "+"])
        );

    [Theory]
    [InlineData("take12", "take13")]
    [InlineData("1-12", "11-2")]
    [InlineData("vm-hello", "vm-goodbye")]
    [InlineData("a", "b")]
    [InlineData("hello", "one/hello two/hello")]
    [InlineData("one/hello two/hello", "hello")]
    public void ADifferentOrAmbiguousNameIsNotSuggested(string audio, string text) =>
        Assert.Empty(NameMatcher.Pair(audio.Split(' '), text.Split(' ')));

    [Fact]
    public void TenThousandMisspeltNamesEachFindTheirOwn()
    {
        NearMiss[] expected =
        [
            .. Enumerable.Range(0, 10_000).Select(i => new NearMiss($"sentense_{i:00000}", $"sentence_{i}")),
        ];
        Assert.Equal(
            expected,
            NameMatcher.Pair(
                [.. expected.Select(pair => pair.AudioId)],
                [.. expected.Select(pair => pair.TextId).Reverse()]
            )
        );
    }
}
