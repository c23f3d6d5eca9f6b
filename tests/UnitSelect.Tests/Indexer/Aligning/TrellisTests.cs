using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;

namespace UnitSelect.Tests.Indexer.Aligning;

public sealed class TrellisTests
{
    private const int Step = 4;
    private const double Scale = 0.05;

    [Theory]
    [InlineData("a", 3)]
    [InlineData("ma", 12)]
    [InlineData("a/ti u", 13)]
    [InlineData("s/f/m i/u", 12)]
    [InlineData("t", 19)]
    public void PosteriorsEqualASumOverEveryPath(string text, int frameCount)
    {
        (AcousticModel model, FeatureFrames frames) = RandomProblem(frameCount);
        var graph = new StateGraph(model, Step, SyntheticSpeech.Words(text), pausesAreGiven: false);
        var trellis = new Trellis();

        Assert.True(trellis.Run(graph, model, frames, Scale, force: false));

        (int[] Nodes, double Weight)[] paths = [.. Paths(graph, model, frames)];
        double total = paths.Sum(path => path.Weight);
        double Expected(Func<int[], double> value) => paths.Sum(path => path.Weight * value(path.Nodes)) / total;
        for (int node = 0; node < graph.Nodes.Length; node++)
        {
            Assert.Equal(Expected(path => path.Count(each => each == node)), trellis.Occupancy[node], tolerance: 1e-4);
            Assert.Equal(Expected(path => path.Contains(node) ? 1 : 0), trellis.Visits[node], tolerance: 1e-4);
            for (int frame = 0; frame < frameCount; frame++)
            {
                float posterior = trellis[frame].ToArray().Where(cell => cell.Node == node).Sum(cell => cell.Posterior);
                Assert.Equal(Expected(path => path[frame] == node ? 1 : 0), posterior, tolerance: 1e-4);
            }
        }
    }

    [Fact]
    public void FindsNoPathWhenFramesAreTooFew()
    {
        (AcousticModel model, FeatureFrames frames) = RandomProblem(5);

        Assert.False(
            new Trellis().Run(
                new StateGraph(model, Step, SyntheticSpeech.Words("ma"), false),
                model,
                frames,
                Scale,
                force: true
            )
        );
    }

    [Fact]
    public void OccupancyDoesNotDriftOverALongRecording()
    {
        (AcousticModel model, FeatureFrames frames) = RandomProblem(5000);
        var graph = new StateGraph(
            model,
            Step,
            SyntheticSpeech.Words(string.Concat(Enumerable.Repeat("masi ", 100))),
            false
        );
        var trellis = new Trellis();

        Assert.True(trellis.Run(graph, model, frames, Scale, force: true));

        Assert.Equal(frames.Count, trellis.Occupancy.Sum(), tolerance: 1e-6);
    }

    private static (AcousticModel, FeatureFrames) RandomProblem(int frameCount)
    {
        var random = new Random(frameCount);
        float[] Values(int count, float least) =>
            [.. Enumerable.Range(0, count).Select(_ => least + 2 * random.NextSingle())];
        GaussianMixture Mixture(int state) =>
            new([
                .. Enumerable
                    .Range(0, 1 + state % 3)
                    .Select(_ => new Gaussian(
                        1f / (1 + state % 3),
                        Values(FeatureFrames.Dimensions, -1),
                        Values(FeatureFrames.Dimensions, 0.5f)
                    )),
            ]);

        var layout = new StateLayout(SyntheticSpeech.Phones);
        var frames = new FeatureFrames();
        frames.Load(Values(frameCount * Step * MelCepstrum.Size, -1), Step);
        double[] durations = [.. Values(layout.Count, 3).Select(value => (double)Step * value)];
        return (new AcousticModel(layout, [.. Enumerable.Range(0, layout.Count).Select(Mixture)], durations), frames);
    }

    // Densities come from the textbook formula, so the vector kernel is checked too.
    private static IEnumerable<(int[] Nodes, double Weight)> Paths(
        StateGraph graph,
        AcousticModel model,
        FeatureFrames frames
    )
    {
        double Density(int node, int frame) =>
            model
                .Mixtures[graph.Nodes[node].State]
                .Components.Sum(c =>
                    c.Weight
                    * Math.Exp(
                        -frames[frame]
                            .ToArray()
                            .Select((x, d) => Math.Pow(x - c.Mean[d], 2) / c.Variance[d] + Math.Log(c.Variance[d]))
                            .Sum() / 2
                    )
                );

        bool IsEnd(int node) => node == graph.Nodes.Length - 1;

        IEnumerable<(int[] Nodes, double Weight)> After(int node, int frame)
        {
            (int Target, double Weight)[] moves = [(node, graph.Nodes[node].Stay), .. graph.Nodes[node].Arcs];
            return moves
                .Where(move => move.Weight > 0 && IsEnd(move.Target) == (frame == frames.Count))
                .SelectMany(move =>
                {
                    if (frame == frames.Count)
                    {
                        return [([], move.Weight)];
                    }

                    double weight = move.Weight * Math.Pow(Density(move.Target, frame), Scale);
                    return After(move.Target, frame + 1)
                        .Select(rest => (rest.Nodes.Prepend(move.Target).ToArray(), weight * rest.Weight));
                });
        }

        return After(0, 0);
    }
}
