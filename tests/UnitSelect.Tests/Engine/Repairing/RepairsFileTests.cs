using UnitSelect.Engine.Repairing;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Repairing;

public sealed class RepairsFileTests
{
    internal const string Sample = """
        [[ban]]
        recording = "s001" # a cough

        [[pin]]
        words = "the cook"
        recording = 's002'
        source_start = 0
        source_end = 0.75

        [[ban]]
        recording = "s003"
        source_phone = "k"
        half = 2
        source_start = 1.25

        [[pin]]
        words = "a"
        units = [
          {},
          { recording = "s004", source_phone = "ax", source_start = 0.2 },
        ]
        """;

    [Fact]
    public void EveryKindOfEntryIsReadWithItsLine()
    {
        var repairs = Repairs.Parse(Sample);
        Assert.Equal(
            [
                new Excerpt("s001") { Place = "repairs:1" },
                new Excerpt("s003", 1.25, null, "k", 2) { Place = "repairs:10" },
            ],
            repairs.Bans
        );
        Assert.Equal(
            ("the cook", new Excerpt("s002", 0, 0.75) { Place = "repairs:4" }),
            (repairs.Pins[0].Words, repairs.Pins[0].Stretch)
        );
        Assert.Equal([null, new Excerpt("s004", 0.2, null, "ax", 2) { Place = "repairs:20" }], repairs.Pins[1].Units);
    }

    [Fact]
    public void EveryEntrySurvivesToml()
    {
        Repairs repairs = Repairs.Parse(Sample).With(new Excerpt("dir\\\"þ\"\t\u00A0😀", 1e-7, 1234.5678)),
            read = Repairs.Parse(repairs.ToToml());
        static IEnumerable<Excerpt?> Excerpts(Repairs of) =>
            of
                .Bans.Concat(of.Pins.SelectMany(pin => pin.Units.Prepend(pin.Stretch)))
                .Select(excerpt => excerpt is null ? null : excerpt with { Place = "" });
        Assert.Equal(Excerpts(repairs), Excerpts(read));
        Assert.Equal(["the cook", "a"], read.Pins.Select(pin => pin.Words));
    }

    [Fact]
    public void AnEditReplacesItsLikeAndLeavesTheOriginal()
    {
        Repairs before = Repairs.Parse(Sample),
            after = before.With(new Excerpt("s001")).With(new Pin("The cook", new Excerpt("s009"), []));
        Assert.Equal(["s003", "s001"], after.Bans.Select(ban => ban.Recording));
        Assert.Equal(["a", "The cook"], after.Pins.Select(pin => pin.Words));
        Assert.Equal(Repairs.Parse(Sample).ToToml(), before.ToToml());
    }

    [Theory]
    [InlineData("\nrecording = 'a'", 2, "[[ban]]")]
    [InlineData("[ban]\nrecording = 'a'", 1, "double brackets")]
    [InlineData("\n[[bans]]", 2, "[[ban]]")]
    [InlineData("\n[[ban]]", 2, "recording is missing")]
    [InlineData("[[ban]]\nrecording = 12", 2, "quotes")]
    [InlineData("[[ban]]\nrecording = a", 2, "TOML")]
    [InlineData("[[ban]]\nrecording = 'a'\nstart = 1", 3, "unknown key 'start'")]
    [InlineData("[[ban]]\nrecording = 'a'\nsource_start = 1", 1, "needs source_end")]
    [InlineData("[[ban]]\nrecording = 'a'\nsource_end = 1", 1, "needs source_start")]
    [InlineData("[[ban]]\nrecording = 'a'\nsource_phone = 'k'", 1, "needs source_start")]
    [InlineData("[[ban]]\nrecording = 'a'\nhalf = 1", 1, "needs source_phone")]
    [InlineData("[[ban]]\nrecording = 'a'\nhalf = 0", 3, "1 or 2")]
    [InlineData("[[ban]]\nrecording = 'a'\nsource_start = nan", 3, "seconds")]
    [InlineData("[[ban]]\nrecording = 'a'\nsource_start = -1", 3, "seconds")]
    [InlineData("[[ban]]\nrecording = 'a'\nsource_start = 2\nsource_end = 1", 1, "later")]
    [InlineData("[[pin]]\nrecording = 'a'", 1, "needs words")]
    [InlineData("[[pin]]\nwords = 'a'", 1, "a recording or units")]
    [InlineData("[[pin]]\nwords = 'a'\nrecording = 'a'\nunits = []", 4, "not both")]
    [InlineData("[[pin]]\nwords = 'a'\nunits = 1", 3, "list")]
    [InlineData("[[pin]]\nwords = 'a'\nunits = [{}]", 3, "two entries")]
    [InlineData("[[pin]]\nwords = 'a'\nunits = [{},\n'x']", 4, "a unit must be")]
    [InlineData("[[pin]]\nwords = 'a'\nunits = [{},\n{ recording = 'a' }]", 4, "source_phone")]
    [InlineData(
        "[[pin]]\nwords = 'a'\nunits = [{},\n{ recording = 'a', source_phone = 'k', source_start = 1, half = 1 }]",
        4,
        "for half 2"
    )]
    public void AFaultIsReportedWithItsLine(string toml, int line, string cause)
    {
        string message = Assert.Throws<InputException>(() => Repairs.Parse(toml)).Message;
        Assert.StartsWith($"repairs:{line}: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void ADamagedFileIsReadOrRefused() =>
        Mutations.AssertReadOrRefused([Sample, Repairs.Parse(Sample).ToToml()], 3000, text => Repairs.Parse(text));
}
