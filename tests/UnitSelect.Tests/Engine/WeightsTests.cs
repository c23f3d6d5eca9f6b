using UnitSelect.Engine.Weighting;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine;

public sealed class WeightsTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryValueSurvivesToml()
    {
        var random = new Random(1);
        Weights weights = Weights.Restore([
            .. WeightCatalog.Keys.Select(key =>
                (
                    key.Name,
                    key.Kind == WeightKind.Real
                        ? double.Lerp(key.Min, key.Max, Math.Pow(random.NextDouble(), 12))
                        : key.Max
                )
            ),
        ]);
        Weights read = Weights.Preset("default").WithFile(_folder.Write("w.toml", weights.ToToml()));
        Assert.All(Weights.Keys, key => Assert.Equal(weights[key], read[key]));
    }

    [Theory]
    [InlineData("[join]\nlsf = 7.5")]
    [InlineData("\uFEFFjoin.lsf = 75e-1 # é\r\n")]
    [InlineData("join = { \"lsf\" = +7.5 }")]
    public void AFileChangesOnlyTheKeysItNames(string toml)
    {
        Weights before = Weights.Preset("tut"),
            after = before.WithFile(_folder.Write("w.toml", toml));
        Assert.All(Weights.Keys, key => Assert.Equal(key == "join.lsf" ? 7.5 : before[key], after[key]));
    }

    [Theory]
    [InlineData("[join]\n\nlfs = 1", 3, "unknown key 'join.lfs'")]
    [InlineData("lsf = 1", 1, "did you mean 'join.lsf'")]
    [InlineData("[join]\nlsf = -0.1", 2, "negative")]
    [InlineData("[join]\nlsf = nan", 2, "finite")]
    [InlineData("[join]\nlsf = inf", 2, "finite")]
    [InlineData("[join]\nlsf = -inf", 2, "finite")]
    [InlineData("[join]\nlsf = \"1\"", 2, "number")]
    [InlineData("[join]\nlsf = 1,5", 2, "TOML")]
    [InlineData("[join]\nlsf =", 2, "TOML")]
    [InlineData("[join]\nlsf = \"\\", 2, "TOML")]
    [InlineData("[join]\nlsf = 1\nlsf = 2", 3, "TOML")]
    [InlineData("# a\n[join\nlsf = 1", 2, "TOML")]
    [InlineData("[search]\npaths = 0", 2, "between")]
    [InlineData("[search]\npaths = 2.5", 2, "whole")]
    [InlineData("[search]\nwhole_diphones = 1", 2, "true or false")]
    public void AFaultIsReportedWithItsLine(string toml, int line, string cause)
    {
        string message = Assert
            .Throws<InputException>(() => Weights.Preset("default").WithFile(_folder.Write("w.toml", toml)))
            .Message;
        Assert.StartsWith($"{_folder["w.toml"]}:{line}: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void AnEscapeThatIsNoCharacterIsRefused() =>
        Assert.All(["\\ud800", "\\U00110000", "\\UFFFFFFFF"], escape =>
            Assert.Throws<InputException>(() => WeightsFile.Parse($"join.lsf = \"{escape}\"", "w", Weights.Restore([])))
        );

    [Theory]
    [InlineData("a = ", "[", 1000, "nested")]
    [InlineData("a = ", "{a=", 1000, "nested")]
    [InlineData("", "# a\n", 100_000, "too large")]
    public void AnOutsizeFileIsRefused(string start, string part, int times, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<InputException>(() =>
                    WeightsFile.Parse(start + string.Concat(Enumerable.Repeat(part, times)), "w", Weights.Restore([]))
                )
                .Message
        );

    [Fact]
    public void ANoBreakSpaceIsASpace() =>
        Assert.Contains("\nlsf = 7 ", WeightsFile.Parse("join.lsf\u00A0=\u00A07", "w", Weights.Restore([])).ToToml());

    [Fact]
    public void AMistypedFileIsReadOrRefusedButNeverCrashes()
    {
        var random = new Random(1);
        string[] parts =
        [
            "[",
            "]",
            "join",
            "lsf",
            ".",
            "=",
            "1",
            "\n",
            "\n",
            "\"",
            "{",
            "}",
            ",",
            " ",
            "'",
            "\\",
            "\\u",
            "d800",
            "😀",
            "e99",
            "0x",
            "-",
            ":",
            "[join]\n",
            "lsf = ",
        ];
        for (int trial = 0; trial < 20_000; trial++)
        {
            string toml = string.Concat(random.GetItems(parts, random.Next(1, 9)));
            Assert.True(
                Record.Exception(() => WeightsFile.Parse(toml, "w", Weights.Restore([]))) is null or InputException,
                toml
            );
        }
    }

    [Fact]
    public void TheApiRefusesWhatAFileWould()
    {
        Assert.Throws<ArgumentException>(() => Weights.Preset("none"));
        Assert.Throws<ArgumentException>(() => Weights.Preset("tut").With("join.none", 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Weights.Preset("tut").With("join.lsf", double.NaN));
    }
}
