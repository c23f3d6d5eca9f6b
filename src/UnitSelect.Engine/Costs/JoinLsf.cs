using System.Numerics;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// Σ max(w₁, w₂)(f₁ − f₂)² over the line spectral frequencies f of the two sides, with the weights w of
/// <see cref="EdgeTable.LsfWeight"/>.
/// </summary>
internal sealed class JoinLsf : JoinDistance
{
    public static readonly JoinLsf Subcost = new()
    {
        Key = "join.lsf",
        Meaning = "weighted square error of the line spectral frequencies",
        Default = 0,
    };

    // A voice without junctions pays for the spectrum by its LSFs, whose distances are larger by about this factor.
    private const float LsfsPerMismatch = 6;

    public override float WeightIn(JoinVoice voice, PhoneClass phoneClass)
    {
        float weight = base.WeightIn(voice, phoneClass);
        if (voice.HasJunctions)
        {
            return weight;
        }

        return weight + (voice.Weights.Of(JoinSpectrum.Subcost, phoneClass) / LsfsPerMismatch);
    }

    public override float WeightAt(in JoinSite site, float weight) => weight * site.SpectrumEase;

    public override float Measure(Join join)
    {
        float sum = 0;
        for (int n = 0; n < Edge.LsfOrder; n++)
        {
            float gap = join.Gap(EdgeTable.Lsf + n);
            float closeness = Math.Max(join.End(EdgeTable.LsfWeight + n), join.Start(EdgeTable.LsfWeight + n));
            sum += closeness * gap * gap;
        }

        return sum;
    }

    public override void AddTo(JoinBatch batch, float weight) => batch.Apply(new Kernel(weight));

    private readonly struct Kernel(float weight) : IJoinKernel
    {
        // Four sums, so that each addition need not wait for the one before.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> Apply(JoinLanes joins, Vector<float> costs)
        {
            Vector<float> sum0 = default;
            Vector<float> sum1 = default;
            Vector<float> sum2 = default;
            Vector<float> sum3 = default;
            for (nuint n = 0; n < Edge.LsfOrder; n += 4)
            {
                sum0 = AddLsf(sum0, joins, n);
                sum1 = AddLsf(sum1, joins, n + 1);
                sum2 = AddLsf(sum2, joins, n + 2);
                sum3 = AddLsf(sum3, joins, n + 3);
            }

            return costs + (weight * (sum0 + sum1 + (sum2 + sum3)));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector<float> AddLsf(Vector<float> sum, JoinLanes joins, nuint n)
        {
            Vector<float> step = joins.Step(EdgeTable.Lsf + n);
            Vector<float> closeness = Vector.MaxNative(
                joins.End(EdgeTable.LsfWeight + n),
                joins.Start(EdgeTable.LsfWeight + n)
            );
            return Vector.MultiplyAddEstimate(step * step, closeness, sum);
        }
    }
}
