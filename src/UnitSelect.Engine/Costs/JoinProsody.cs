using System.Numerics;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>The family of join subcosts on the steps in pitch, power and voicing, which share one kernel.</summary>
internal static class JoinProsody
{
    public static readonly JoinSubcost Pitch = new PitchStep
    {
        Key = "join.pitch",
        Meaning = "pitch step, in semitones; a large one costs more",
        Default = 1.1,
        DefaultFactors = [(PhoneClass.Fricative, 0.6), (PhoneClass.Plosive, 0.6)],
    };

    public static readonly JoinSubcost Slope = new SlopeStep
    {
        Key = "join.slope",
        Meaning = "step in the slope of the pitch, in semitones per 10 ms",
        Default = 1.5,
    };

    public static readonly JoinSubcost F0 = new F0Step
    {
        Key = "join.f0",
        Meaning = "pitch step, in the speaker's standard deviations",
        Default = 0,
    };

    public static readonly JoinSubcost Power = new PowerStep
    {
        Key = "join.power",
        Meaning = "power step, as a share of the voice's range",
        Default = 40,
        DefaultFactors = [(PhoneClass.Fricative, 0.7), (PhoneClass.Plosive, 0.7)],
    };

    public static readonly JoinSubcost Voicing = new VoicingStep
    {
        Key = "join.voicing",
        Meaning = "voiced meets unvoiced",
        Default = 1,
    };

    // In voiced sound, a pitch step of this many semitones costs twice its size: smoothing hides only small ones.
    private const float DoublingStep = 5;

    /// <summary>The vector form of them all, with a step's weights by <see cref="Subcost.Index"/>.</summary>
    public static void AddTo(JoinBatch batch, ReadOnlySpan<float> weights) => batch.Apply(new Kernel(weights));

    private static float BothVoiced(Join join) => join.End(EdgeTable.Voiced) * join.Start(EdgeTable.Voiced);

    private sealed class PitchStep : JoinSubcost
    {
        public override float WeightAt(in JoinSite site, float weight) => weight * site.PitchEase;

        public override float Measure(Join join)
        {
            float step = join.Gap(EdgeTable.Pitch);
            return step + (BothVoiced(join) * step * step / DoublingStep);
        }
    }

    private sealed class SlopeStep : JoinSubcost
    {
        public override float WeightIn(JoinVoice voice, PhoneClass phoneClass) =>
            base.WeightIn(voice, phoneClass) / Junction.CodesPerSlope;

        public override float Measure(Join join) => BothVoiced(join) * join.Gap(Junction.Slope);
    }

    private sealed class F0Step : JoinSubcost
    {
        public override float WeightIn(JoinVoice voice, PhoneClass phoneClass) =>
            base.WeightIn(voice, phoneClass) / voice.Scales.PitchDeviation;

        public override float WeightAt(in JoinSite site, float weight) => weight * site.PitchEase;

        public override float Measure(Join join) => join.Gap(EdgeTable.Pitch);
    }

    private sealed class PowerStep : JoinSubcost
    {
        public override float WeightAt(in JoinSite site, float weight) => weight * site.PowerEase;

        public override float Measure(Join join) => join.Gap(EdgeTable.Power);
    }

    private sealed class VoicingStep : JoinSubcost
    {
        public override float Measure(Join join) => join.Gap(EdgeTable.Voiced);
    }

    private readonly struct Kernel(ReadOnlySpan<float> weights) : IJoinKernel
    {
        private readonly Vector<float> _pitch = new(weights[F0.Index] + weights[Pitch.Index]);
        private readonly Vector<float> _squaredPitch = new(weights[Pitch.Index] / DoublingStep);
        private readonly Vector<float> _slope = new(weights[Slope.Index]);
        private readonly Vector<float> _power = new(weights[Power.Index]);
        private readonly Vector<float> _voicing = new(weights[Voicing.Index]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> Apply(JoinLanes joins, Vector<float> costs)
        {
            Vector<float> pitchStep = joins.Gap(EdgeTable.Pitch);
            Vector<float> bothVoiced = joins.End(EdgeTable.Voiced) * joins.Start(EdgeTable.Voiced);
            Vector<float> ifVoiced = _slope * joins.Gap(Junction.Slope);
            ifVoiced = Vector.MultiplyAddEstimate(_squaredPitch, pitchStep * pitchStep, ifVoiced);

            costs = Vector.MultiplyAddEstimate(_pitch, pitchStep, costs);
            costs = Vector.MultiplyAddEstimate(_power, joins.Gap(EdgeTable.Power), costs);
            costs = Vector.MultiplyAddEstimate(_voicing, joins.Gap(EdgeTable.Voiced), costs);
            return Vector.MultiplyAddEstimate(bothVoiced, ifVoiced, costs);
        }
    }
}
