using UnitSelect.Tests.Support;
using UnitSelect.Tuning.Search;

namespace UnitSelect.Tests.Tuning;

public sealed class CheckpointTests
{
    private const string OfRelease10 = """
        {"Job":"AB12","Strategy":{"Generation":1,"Mean":[0.5,-1],"Variances":[0.36,0.04],"StepSize":0.9,
        "StepPath":[0.1,0.2],"VariancePath":[0.3,0.4]},"History":[{"Trials":0,"Score":2},{"Trials":20,"Score":1.5}]}
        """;

    [Fact]
    public void TheFileOfRelease10Loads()
    {
        using var folder = new TemporaryFolder();
        Checkpoint saved = Checkpoint.Load(folder.Write("w.toml.resume", OfRelease10), "AB12", dimensions: 2)!;
        Assert.Equal([0.5, -1], saved.Strategy.Mean);
        Assert.Equal(new Milestone(20, 1.5), saved.History[^1]);
    }
}
