using CsCheck;
using UnitSelect.Engine.Search;

namespace UnitSelect.Tests.Engine.Search;

[Trait("Category", "Kernel")]
public sealed class ViterbiTests
{
    private const string Seed = "0000000000001";

    [Fact]
    public void UnprunedSearchEqualsBruteForce() => Gen.Select(Gen.Int, Gen.Int[1, 5]).Sample((seed, steps) =>
    {
        var lattice = new Lattice(new Random(seed), steps);
        Assert.Equal(lattice.AllPaths().Min(lattice.Cost), lattice.Cost(lattice.Search(new Pruning(Lattice.Width, Lattice.Width, 1e6f, steps)).Path));
    }, seed: Seed, iter: 200, threads: 1);

    [Fact]
    public void PrunedSearchGivesOneStateOfEachStepWithinTheLag() => Gen.Select(Gen.Int, Gen.Int[1, 60], Gen.Int[1, 6], Gen.Int[0, 30], Gen.Int[0, 8]).Sample((seed, steps, paths, beam, lag) =>
    {
        (List<int> path, int longestWait) = new Lattice(new Random(seed), steps).Search(new Pruning(Lattice.Width, paths, beam, lag));
        Assert.Equal(Enumerable.Range(0, steps), path.Select(state => state / Lattice.Width));
        Assert.InRange(longestWait, 0, lag);
    }, seed: Seed, iter: 300, threads: 1);

    [Fact]
    public void SmallestEqualsAStableSort() => Gen.Select(Gen.Int[0, 40].Array[1, 200], Gen.Int[1, 50], Gen.Int[0, 60]).Sample((values, wanted, limit) =>
    {
        float[] costs = [.. values.Select(value => value / 4f), .. Enumerable.Repeat(float.PositiveInfinity, -values.Length & 7)];
        int[] found = new int[wanted];
        int count = Smallest.Select(costs, found, limit / 4f);
        Assert.Equal(Enumerable.Range(0, values.Length).Where(i => values[i] <= limit).OrderBy(i => values[i]).Take(wanted).Order(), found[..count].Order());
    }, seed: Seed, iter: 500, threads: 1);

    // Costs are whole numbers, so sums are exact. A state is its step times the width, plus its place.
    private sealed class Lattice(Random random, int steps) : ITransitionCosts
    {
        public const int Width = 10;

        private readonly int[][] _states = [.. Enumerable.Range(0, steps).Select(step => Enumerable.Range(step * Width, random.Next(1, Width + 1)).ToArray())];
        private readonly int[] _costs = [.. Enumerable.Range(0, steps * Width).Select(_ => random.Next(20))];
        private readonly int[] _joins = [.. Enumerable.Range(0, steps * Width * Width).Select(_ => random.Next(20))];
        private int[] _ends = [];

        public void From(int path, Span<float> costs)
        {
            for (int place = 0; place < Width; place++)
            {
                costs[place] = _joins[(_ends[path] * Width) + place];
            }
        }

        public int Cost(List<int> path) => path.Sum(state => _costs[state]) + path.Zip(path.Skip(1), (from, to) => _joins[(from * Width) + (to % Width)]).Sum();

        public IEnumerable<List<int>> AllPaths() =>
            _states.Aggregate<int[], IEnumerable<List<int>>>([[]], (paths, step) => paths.SelectMany(path => step.Select(state => (List<int>)[.. path, state])));

        public (List<int> Path, int LongestWait) Search(Pruning pruning)
        {
            (var viterbi, List<int> path, int[] decided, int wait) = (new Viterbi(pruning), [], new int[pruning.Lag + 1], 0);
            foreach ((int step, int[] states) in _states.Index())
            {
                _ends = viterbi.PathEnds.ToArray();
                viterbi.Advance(states, [.. states.Select(state => (float)_costs[state])], this);
                path.AddRange(decided.AsSpan(0, viterbi.Settle(decided, step == _states.Length - 1)));
                wait = Math.Max(wait, step + 1 - path.Count);
            }

            return (path, wait);
        }
    }
}
