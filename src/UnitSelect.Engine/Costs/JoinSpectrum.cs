using System.Numerics;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// The squared distance between the <see cref="Junction"/> codes of the two sides. It is about 1 for two cuts taken at
/// random from one phone.
/// </summary>
internal sealed class JoinSpectrum : JoinDistance
{
    public static readonly JoinSpectrum Subcost = new()
    {
        Key = "join.spectrum",
        Meaning = "squared step in the spectrum, as learnt from the speaker's own junctions",
        Default = 28,
        DefaultFactors = [(PhoneClass.Vowel, 1.15), (PhoneClass.Fricative, 0.6), (PhoneClass.Plosive, 0.6)],
    };

    public override float WeightIn(JoinVoice voice, PhoneClass phoneClass) =>
        base.WeightIn(voice, phoneClass) / (Junction.CodesPerMismatch * Junction.CodesPerMismatch);

    public override float WeightAt(in JoinSite site, float weight) => weight * site.SpectrumEase;

    public override float Measure(Join join)
    {
        float sum = 0;
        for (int row = 0; row < Junction.Directions; row++)
        {
            sum += join.Gap(row) * join.Gap(row);
        }

        return sum;
    }

    public override void AddTo(JoinBatch batch, float weight) => batch.Apply(new Kernel(weight));

    private readonly struct Kernel(float weight) : IJoinKernel
    {
        // Two sums, so that each addition need not wait for the one before. The number of directions is odd.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> Apply(JoinLanes joins, Vector<float> costs)
        {
            Vector<float> even = AddSquare(default, joins.Step(0));
            Vector<float> odd = default;
            for (nuint row = 1; row < Junction.Directions; row += 2)
            {
                odd = AddSquare(odd, joins.Step(row));
                even = AddSquare(even, joins.Step(row + 1));
            }

            return Vector.MultiplyAddEstimate(new Vector<float>(weight), even + odd, costs);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector<float> AddSquare(Vector<float> sum, Vector<float> step) =>
            Vector.MultiplyAddEstimate(step, step, sum);
    }
}
