using System.Runtime.CompilerServices;
using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Targets;

/// <summary>The largest thing that ends with a target.</summary>
internal enum Boundary : byte
{
    None,
    Word,
    Phrase,
    Sentence,
}

/// <summary>What is wanted of one half-phone.</summary>
internal struct Target
{
    /// <summary>No unit. A voice starts with a pause, so unit 0 is never chosen.</summary>
    public const int Free = 0;

    /// <summary>A recorded phone: the one in the text, or its substitute.</summary>
    public byte Phone;

    public byte WantedPhone;

    /// <summary>0 for the first half, 1 for the second.</summary>
    public byte Half;

    public Boundary Ends;

    /// <summary>Its word's index in the utterance.</summary>
    public int Word;

    public PhoneClass Class;

    public uint Traits;

    public uint WordKey;

    public Neighbours Neighbours;

    /// <summary>The unit that a repair demands, or <see cref="Free"/>.</summary>
    public int Pinned;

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

    public Shape Shape;

    /// <summary>After the end of a phrase; null for the usual one.</summary>
    public Pause? Pause;

    /// <summary>Whether the voice lacks its phone or its diphone.</summary>
    public readonly bool BacksOff => Phone != WantedPhone || Diphone.Total == 0;

    public readonly bool EndsPhrase => Ends >= Boundary.Phrase;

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
