using UnitSelect.Engine;
using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;
using UnitSelect.Tests.Text;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Engine.Costs;

[Trait("Category", "Kernel")]
public sealed class CostKernelTests
{
    // The LSFs' ranges do not overlap, so both gaps of each are positive.
    private static readonly SpeakerScales Scales = new(
        150,
        2.5f,
        50,
        [.. Enumerable.Range(0, Edge.LsfOrder).Select(n => 0.1f + (0.18f * n))],
        [.. Enumerable.Repeat(0.0006f, Edge.LsfOrder)]
    );

    private readonly Random _random = new(1);

    [Fact]
    public void TargetCostOfABlockEqualsThatOfEachLane()
    {
        for (int trial = 0; trial < 200; trial++)
        {
            var cost = new TargetCost(
                RandomWeights().With("search.whole_diphones", trial % 2).With("search.syllable_split", trial / 2 % 2)
            );
            Target target = RandomTarget();

            // An odd number of blocks leaves half of the last 512-bit vector over.
            var blocks = new UnitBlock[3];
            float[] costs = new float[24];
            for (int i = 0; i < costs.Length; i++)
            {
                blocks[i / 8]
                    .Set(
                        i % 8,
                        RandomCodes(),
                        target.Traits ^ (uint)(_random.Next() & _random.Next() & _random.Next())
                            | (i == 11 ? UnitTraits.Empty : 0)
                    );
            }

            cost.Aim(target);
            float[] guarded = [.. costs, .. Enumerable.Repeat(-1f, 8)];
            cost.Evaluate(blocks, guarded, withTraits: trial % 3 > 0);
            Assert.All(guarded[costs.Length..], beyond => Assert.Equal(-1, beyond));
            costs = guarded[..costs.Length];
            Assert.Equal(float.PositiveInfinity, costs[11]);
            Assert.All(Enumerable.Range(0, costs.Length).Except([11]), i =>
            {
                var tally = new Tally([]);
                cost.Explain(blocks[i / 8], i % 8, trust: 1, ref tally, withTraits: trial % 3 > 0);
                AssertClose(tally.Total, costs[i]);
            });
        }
    }

    [Fact]
    public void TargetCostFollowsItsFormula()
    {
        (Weights weights, Target target, byte[] codes) = (RandomWeights(), RandomTarget(), RandomCodes());
        var blocks = new UnitBlock[1];
        blocks[0].Set(3, codes, target.Traits ^ UnitTraits.NearPause);
        double Term(string name, int first, int count) =>
            weights[$"target.{name}"]
            * Enumerable
                .Range(first, count)
                .Average(i => Math.Pow((codes[i] - target.Mean[i]) * target.Precision[i], 2));

        (var cost, float[] costs) = (new TargetCost(weights), new float[8]);
        cost.Aim(target);
        cost.Evaluate(blocks, costs);
        AssertClose(
            Term("spectrum", UnitFeatures.Spectrum, 2 * UnitFeatures.CepstrumOrder)
                + Term("power", UnitFeatures.Power, 2)
                + Term("voicing", UnitFeatures.Voicing, 2)
                + Term("f0", UnitFeatures.Pitch, 2)
                + Term("duration", UnitFeatures.Duration, 1)
                + Term("flaw", UnitFeatures.Flaw, 1)
                + weights["target.pause"],
            costs[3]
        );
    }

    [Theory]
    [InlineData("l", 1, "join.triphone")]
    [InlineData("l", 0, "join.boundary")]
    [InlineData("aa", 1, null)]
    public void JoinCostFollowsItsFormulaAndIsZeroForNeighbours(string phone, byte half, string? extra)
    {
        (Weights weights, PhoneSet phones) = (RandomWeights(), English.Pack.Phones);
        Unit[] units = [.. Enumerable.Range(0, 30).Select(_ => new Unit(RandomEdge(), 0))];
        int[] before = [.. Enumerable.Range(2, 11)],
            candidates = [.. Enumerable.Range(8, 19)];
        Assert.True(phones.TryFind(phone, out byte id));
        var cost = new JoinCost(weights, Scales, phones, candidates.Length, hasJunctions: true);
        Junction[] junctions = Array.ConvertAll(units, _ => RandomJunction());
        cost.Aim(
            new Target
            {
                Phone = id,
                Half = half,
                WordHold = 0.5f,
            },
            units,
            junctions,
            before,
            candidates
        );

        double Expected(Edge end, Edge start, Junction left, Junction right)
        {
            double semitones = Math.Abs(end.Semitones - start.Semitones),
                voiced = end.Voiced * start.Voiced;
            double squares = Enumerable
                .Range(0, Junction.Directions)
                .Sum(n => Math.Pow((left[n] - right[n]) / 48.0, 2));
            double Lsf(Edge edge, int n) =>
                n switch
                {
                    < 0 => 0,
                    Edge.LsfOrder => Math.PI,
                    _ => Scales.LsfLow[n] + (edge.Lsf[n] * Scales.LsfStep[n]),
                };
            double Weight(Edge edge, int n) =>
                (1 / (Lsf(edge, n) - Lsf(edge, n - 1))) + (1 / (Lsf(edge, n + 1) - Lsf(edge, n)));
            return (
                    weights["join.lsf"]
                    * Enumerable
                        .Range(0, Edge.LsfOrder)
                        .Sum(n => Math.Max(Weight(end, n), Weight(start, n)) * Math.Pow(Lsf(end, n) - Lsf(start, n), 2))
                )
                + (weights["join.f0"] * Math.Abs(end.Semitones - start.Semitones) / Scales.PitchDeviation)
                + (weights["join.word"] * 0.5)
                + (weights["join.spectrum"] * squares)
                + (weights["join.pitch"] * (semitones + (voiced * semitones * semitones / 5)))
                + (weights["join.slope"] * voiced * Math.Abs(left[Junction.Slope] - right[Junction.Slope]) / 64)
                + (weights["join.power"] * Math.Abs(end.Decibels - start.Decibels) / Scales.PowerRange)
                + (weights["join.voicing"] * Math.Abs(end.Voiced - start.Voiced))
                + weights["join.any"]
                + (extra is null ? 0 : weights[extra]);
        }

        int rowLength = Lanes.PadToVectors(candidates.Length);
        float[] costs = new float[before.Length * rowLength];
        cost.Fill(costs);
        foreach ((int path, int from) in before.Index())
        {
            foreach ((int i, int to) in candidates.Index())
            {
                double expected =
                    from + 1 == to
                        ? 0
                        : Expected(units[from + 1].Start, units[to].Start, junctions[from + 1], junctions[to]);
                AssertClose(expected, costs[(path * rowLength) + i]);
                AssertClose(expected, cost.Explain(path, i, new float[SubcostList.Join.Count]));
            }
        }
    }

    [Fact]
    public void TheVectorFormOfEveryJoinSubcostEqualsItsScalarForm()
    {
        Unit[] units = [.. Enumerable.Range(0, 30).Select(_ => new Unit(RandomEdge(), 0))];
        Junction[] junctions = Array.ConvertAll(units, _ => RandomJunction());
        int[] candidates = [.. Enumerable.Range(8, 19)];
        float[] costs = new float[Lanes.PadToVectors(candidates.Length)];
        float[] terms = new float[SubcostList.Join.Count];
        Assert.All(SubcostList.Join, subcost =>
        {
            Weights weights = Weights.Restore([(subcost.Key, 0.5)]);
            var cost = new JoinCost(weights, Scales, English.Pack.Phones, candidates.Length, hasJunctions: true);
            cost.Aim(RandomTarget(), units, junctions, before: [10], candidates);
            cost.Fill(costs);
            foreach (int i in Enumerable.Range(0, candidates.Length))
            {
                cost.Explain(path: 0, i, terms);
                AssertClose(terms[subcost.Index], costs[i]);
            }
        });
    }

    private static void AssertClose(double expected, double actual) => Assert.Equal(expected, actual, expected * 1e-4);

    private Weights RandomWeights() =>
        Weights
            .Keys.Take(WeightCatalog.Terms)
            .Aggregate(Weights.Restore([]), (weights, key) => weights.With(key, 0.1 + _random.NextDouble()));

    private byte[] RandomCodes() => [.. Enumerable.Range(0, UnitFeatures.Count).Select(_ => (byte)_random.Next(256))];

    private Junction RandomJunction()
    {
        Junction junction = default;
        _random.NextBytes(junction);
        return junction;
    }

    private Edge RandomEdge()
    {
        var edge = new Edge
        {
            Pitch = (short)_random.Next(-2000, 2000),
            Attenuation = (byte)_random.Next(256),
            Voiced = (byte)_random.Next(2),
        };
        _random.NextBytes(edge.Lsf);
        return edge;
    }

    private Target RandomTarget()
    {
        var target = new Target
        {
            Half = (byte)_random.Next(2),
            Traits = (uint)_random.Next(),
            Diphone = new DiphoneCount(_random.Next(6), _random.Next(6)),
        };
        for (int i = 0; i < UnitFeatures.Count; i++)
        {
            (target.Mean[i], target.Precision[i]) = (255 * _random.NextSingle(), 0.02f * _random.NextSingle());
        }

        return target;
    }
}
