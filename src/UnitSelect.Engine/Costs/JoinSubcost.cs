using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// A subcost of joins: a weight times a measure. A new one derives from <see cref="JoinPenalty"/> or from
/// <see cref="JoinDistance"/>. It keeps no state, as all searches share it.
/// </summary>
internal abstract class JoinSubcost : Subcost
{
    /// <summary>Its weight per unit of <see cref="Measure"/> in a voice. It is asked once for each search.</summary>
    public virtual float WeightIn(JoinVoice voice, PhoneClass phoneClass) => voice.Weights.Of(this, phoneClass);

    /// <summary>That weight, adjusted for the joins before one target.</summary>
    public virtual float WeightAt(in JoinSite site, float weight) => weight;

    /// <summary>The scalar form, without the weight; not negative.</summary>
    public abstract float Measure(Join join);
}

/// <summary>A subcost that is the same for every join before a target, so its weight is all that there is.</summary>
internal abstract class JoinPenalty : JoinSubcost
{
    public sealed override float Measure(Join join) => 1;
}

/// <summary>A subcost that compares the two sides of each join. It is skipped if it has no weight.</summary>
internal abstract class JoinDistance : JoinSubcost
{
    /// <summary>The vector form: adds the weighted measure to every join of a step.</summary>
    public abstract void AddTo(JoinBatch batch, float weight);
}

/// <summary>What the weights of joins depend on in a whole search.</summary>
/// <param name="Weights">Those of the search.</param>
/// <param name="Scales">Those of the voice.</param>
/// <param name="HasJunctions">False for a voice of release 1.0.</param>
internal sealed record JoinVoice(Weights Weights, SpeakerScales Scales, bool HasJunctions);

/// <summary>What the weights of joins depend on at the cut before one target.</summary>
internal readonly ref struct JoinSite
{
    private readonly ref readonly Target _target;

    public JoinSite(ref readonly Target target, Phone phone, float naturalChange, bool wholeDiphones)
    {
        _target = ref target;
        Phone = phone;
        WholeDiphones = wholeDiphones;
        SpectrumEase = MathF.Exp(-naturalChange * target.Change[Target.ChangeValues.Spectrum]);
        PitchEase = MathF.Exp(-naturalChange * target.Change[Target.ChangeValues.Pitch]);
        PowerEase = MathF.Exp(-naturalChange * target.Change[Target.ChangeValues.Power]);
    }

    /// <summary>The target after the cut.</summary>
    public ref readonly Target Target => ref _target;

    /// <summary>The phone that the target is half of.</summary>
    public Phone Phone { get; }

    public bool IsInsidePhone => _target.Half == 1;

    /// <summary>Whether the search may join only inside phones.</summary>
    public bool WholeDiphones { get; }

    /// <summary>A factor on a weight, which is below 1 where the spectrum changes quickly anyway.</summary>
    public float SpectrumEase { get; }

    /// <summary>The same for pitch.</summary>
    public float PitchEase { get; }

    /// <summary>The same for power.</summary>
    public float PowerEase { get; }
}
