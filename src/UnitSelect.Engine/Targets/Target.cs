using System.Runtime.CompilerServices;
using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Targets;

/// <summary>What is wanted of one half-phone.</summary>
internal struct Target
{
    /// <summary>A recorded phone: the one in the text, or its substitute.</summary>
    public byte Phone;

    public byte WantedPhone;

    /// <summary>0 for the first half, 1 for the second.</summary>
    public byte Half;

    public PhoneClass Class;

    public uint Traits;

    public uint WordKey;

    /// <summary>Instances of the diphone that this is half of.</summary>
    public DiphoneCount Diphone;

    /// <summary>Predicted <see cref="UnitFeatures"/>.</summary>
    public FeatureValues Mean;

    /// <summary>1 / their standard deviations.</summary>
    public FeatureValues Precision;

    /// <summary>See <see cref="PhoneAcoustics.Change"/>.</summary>
    public ChangeValues Change;

    /// <summary>How far the pitch is drawn up to a question's height, from 0 to 1, at the start and at the end.</summary>
    public (float Start, float End) Rise;

    [InlineArray(UnitFeatures.Count)]
    public struct FeatureValues
    {
        private float _first;
    }

    [InlineArray(PhoneAcoustics.ChangesPerHalf)]
    public struct ChangeValues
    {
        private float _first;
    }
}
