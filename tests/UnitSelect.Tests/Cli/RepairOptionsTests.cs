using System.Text.Json.Nodes;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

[Collection(nameof(TestVoice))]
public sealed class RepairOptionsTests(TestVoice test) : IDisposable
{
    private const string Misfits = "[[ban]]\nrecording = 'gone'\n[[pin]]\nwords = 'the'\nunits = [{}, {}]";

    private static readonly string[] NamingKeys = ["recording", "source_phone", "half", "source_start", "source_end"];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ValuesCopiedFromATraceBanAndPinThoseUnits()
    {
        JsonNode[] plain = Trace();
        JsonNode[] others = Trace(
            "--repairs",
            _folder.Write("ban.toml", string.Concat(plain.Select(unit => $"[[ban]]\n{Name(unit, "\n")}\n")))
        );
        Assert.Empty(Names(plain).Intersect(Names(others)));
        JsonNode[] pinned = Trace(
            "--repairs",
            _folder.Write(
                "pin.toml",
                "[[pin]]\nwords = 'the king'\nunits = [{}, "
                    + string.Join(",\n", Names(others).Skip(1).Select(name => $"{{ {name} }}"))
                    + "]"
            )
        );
        Assert.Equal(Names(others).Skip(1), Names(pinned).Skip(1));
        Assert.All(pinned, (unit, i) => Assert.Equal(i > 0, (bool)unit["pinned"]!));
    }

    [Fact]
    public void TheFileBesideTheWeightsIsUsedUnlessAnotherIsNamed()
    {
        (string weights, string beside) = (
            _folder.Write("my.v2.toml", ""),
            _folder.Write("my.v2.repairs.toml", Misfits)
        );
        Assert.Matches(
            @"\AUsing the repairs in .*my\.v2\.repairs\.toml\n"
                + @"warning: .*repairs\.toml:1: .*\nwarning: .*repairs\.toml:3: .*\n\z",
            Speak("--weights", weights).Error
        );
        Assert.Equal("", Speak("--weights", weights, "--repairs", _folder.Write("none.toml", "")).Error);
        Assert.Equal(2, Speak("--weights", weights, "--trace", beside).ExitCode);
        Speak("--repairs", _folder["missing.toml"]).AssertRefused("no such file");
    }

    [Fact]
    public void EvaluateHeedsRepairsAndWarnsOnce()
    {
        string corpus = SyntheticCorpus.Write(_folder["corpus"], ["The king sings.", "The dogs know."]);
        string bans = string.Concat(Trace().Select(unit => $"\n[[ban]]\nrecording = '{unit["recording"]}'"));
        CliRun repaired = CliRun.Ok(
            "evaluate",
            test.Path,
            corpus,
            "--repairs",
            _folder.Write("r.toml", Misfits + bans)
        );
        Assert.NotEqual(CliRun.Ok("evaluate", test.Path, corpus).Output, repaired.Output);
        Assert.All(["r.toml:1: ", "r.toml:3: "], place => Assert.Equal(2, repaired.Error.Split(place).Length));
    }

    private static string Name(JsonNode unit, string separator) =>
        string.Join(separator, NamingKeys.Select(key => $"{key} = {unit[key]!.ToJsonString()}"));

    private static IEnumerable<string> Names(JsonNode[] units) => units.Select(unit => Name(unit, ", "));

    private CliRun Speak(params string[] options) =>
        CliRun.Of(["speak", "-v", test.Path, "The king", "-o", _folder["a.wav"], .. options]);

    private JsonNode[] Trace(params string[] options)
    {
        Assert.Equal("", Speak(["--trace", _folder["t.json"], .. options]).Error);
        return [.. JsonNode.Parse(File.ReadAllText(_folder["t.json"]))!["units"]!.AsArray().OfType<JsonNode>()];
    }
}
