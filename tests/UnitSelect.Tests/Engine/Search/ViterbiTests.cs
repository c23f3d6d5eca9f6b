using CsCheck;
using UnitSelect.Engine;
using UnitSelect.Engine.Paths;

namespace UnitSelect.Tests.Engine.Search;

[Trait("Category", "Kernel")]
public sealed class ViterbiTests
{
    private const string Seed = "0000000000001";

    [Fact]
    public void UnprunedSearchEqualsBruteForce() =>
        Gen.Select(Gen.Int, Gen.Int[1, 3])
            .Sample(
                (seed, words) =>
                {
                    var lattice = new Lattice(new Random(seed), words, mostWays: 3, mostStates: 3);
                    List<Choice> path = lattice
                        .Search(new Pruning(Lattice.Width, 3 * Lattice.Width, 1e6f, Lag: 100))
                        .Path;
                    Assert.True(lattice.IsWhole(path));
                    Assert.Equal(lattice.AllPaths(0).Min(lattice.Cost), lattice.Cost(path));
                },
                seed: Seed,
                iter: 200,
                threads: 1
            );

    [Fact]
    public void PrunedSearchGivesAWholePathWithinTheLag() =>
        Gen.Select(Gen.Int, Gen.Int[1, 200], Gen.Int[1, 10], Gen.Int[0, 30], Gen.Int[0, 150])
            .Sample(
                (seed, words, paths, beam, lag) =>
                {
                    var lattice = new Lattice(new Random(seed), words, mostWays: 1 + (words % 3), Lattice.Width);
                    (List<Choice> path, int longestWait) = lattice.Search(new Pruning(Lattice.Width, paths, beam, lag));
                    Assert.True(lattice.IsWhole(path));
                    Assert.InRange(longestWait, 0, lag);
                },
                seed: Seed,
                iter: 300,
                threads: 1
            );

    [Fact]
    public void SmallestEqualsAStableSort() =>
        Gen.Select(Gen.Int[0, 40].Array[1, 200], Gen.Int[1, 50], Gen.Int[0, 60])
            .Sample(
                (values, wanted, limit) =>
                {
                    float[] costs =
                    [
                        .. values.Select(value => value / 4f),
                        .. Enumerable.Repeat(float.PositiveInfinity, -values.Length & 7),
                    ];
                    int[] found = new int[wanted];
                    int count = Smallest.Select(costs, found, limit / 4f);
                    Assert.Equal(
                        Enumerable
                            .Range(0, values.Length)
                            .Where(i => values[i] <= limit)
                            .OrderBy(i => values[i])
                            .Take(wanted)
                            .Order(),
                        found[..count].Order()
                    );
                },
                seed: Seed,
                iter: 500,
                threads: 1
            );

    // Between words there is one node. Each way through a word has one or two steps. Costs are whole numbers, so sums
    // are exact. A state is its step times the width, plus its place.
    private sealed class Lattice : ITransitionCosts
    {
        public const int Width = 10;

        private readonly List<(int From, int To, int Toll, int[] States, bool EndsWord)> _steps = [];
        private readonly int[] _costs;
        private readonly int[] _joins;
        private int[] _ends = [];
        private int _stateCount;

        public Lattice(Random random, int words, int mostWays, int mostStates)
        {
            void Add(int from, int to, bool endsWord)
            {
                int[] states = [.. Enumerable.Range(_steps.Count * Width, random.Next(1, mostStates + 1))];
                _steps.Add((from, to, random.Next(-15, 15), states, endsWord));
            }

            for (int word = 0; word < words; word++)
            {
                for (int waysLeft = random.Next(mostWays); waysLeft >= 0; waysLeft--)
                {
                    int last = random.Next(2) == 0 ? word : ~_steps.Count;
                    if (last != word)
                    {
                        Add(word, last, endsWord: false);
                    }

                    Add(last, word + 1, endsWord: waysLeft == 0);
                }
            }

            _costs = [.. Enumerable.Range(0, _steps.Count * Width).Select(_ => random.Next(20))];
            _joins = [.. Enumerable.Range(0, _steps.Count * Width * Width).Select(_ => random.Next(20))];
        }

        public void Fill(Span<float> costs)
        {
            int rowLength = Lanes.PadToVectors(_stateCount);
            foreach ((int path, int end) in _ends.Index())
            {
                for (int place = 0; place < _stateCount; place++)
                {
                    costs[(path * rowLength) + place] = Join(end, place);
                }
            }
        }

        public int Cost(List<Choice> path) =>
            path.Sum(choice => _costs[choice.State] + _steps[choice.Step].Toll)
            + path.Zip(path.Skip(1), (from, to) => Join(from.State, to.State % Width)).Sum();

        public bool IsWhole(List<Choice> path) =>
            path.All(choice => _steps[choice.Step].States.Contains(choice.State))
            && path.Select(choice => _steps[choice.Step].From)
                .Append(_steps[^1].To)
                .SequenceEqual(path.Select(choice => _steps[choice.Step].To).Prepend(0));

        public IEnumerable<List<Choice>> AllPaths(int node)
        {
            List<Choice> noSteps = [];
            IEnumerable<List<Choice>> onward =
                from step in _steps.Index()
                where step.Item.From == node
                from rest in AllPaths(step.Item.To)
                from state in step.Item.States
                select (List<Choice>)[new Choice(step.Index, state), .. rest];
            return node == _steps[^1].To ? [noSteps] : onward;
        }

        // The wait is counted at the end of each word, along the path that wins in the end.
        public (List<Choice> Path, int LongestWait) Search(Pruning pruning)
        {
            var viterbi = new Viterbi(pruning);
            List<Choice> path = [];
            List<(int Step, int Decided)> settled = [];
            foreach ((int index, (int from, int to, int toll, int[] states, bool endsWord)) in _steps.Index())
            {
                if (viterbi.Open(from))
                {
                    _ends = viterbi.PathEnds.ToArray();
                    _stateCount = states.Length;
                    float[] costs = Array.ConvertAll(states, state => (float)_costs[state]);
                    viterbi.Advance(index, to, states, costs, toll, from == 0 ? null : this);
                }

                if (endsWord)
                {
                    path.AddRange(viterbi.Settle(isLast: index == _steps.Count - 1));
                    settled.Add((index, path.Count));
                }
            }

            // Where the ways differ in length, the winner may be longer than the path that was best at the time.
            bool hasOneWay = _steps.Count(step => step.To > 0) == _steps[^1].To;
            return (path, hasOneWay ? settled.Max(at => at.Step + 1 - at.Decided) : 0);
        }

        private int Join(int from, int place) => _joins[(from * Width) + place];
    }
}
