using System.Runtime.CompilerServices;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Words;
using UnitSelect.Text.Phones;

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

    public const int MostWordUnits = 6;

    /// <summary>A recorded phone: the one in the text, or its substitute.</summary>
    public byte Phone;

    /// <summary>The phone in the text.</summary>
    public byte WantedPhone;

    /// <summary>0 for the first half, 1 for the second.</summary>
    public byte Half;

    public Boundary Ends;

    /// <summary>Its word's index in the utterance.</summary>
    public int Word;

    /// <summary>The way of saying that word which it is part of.</summary>
    public Pronunciation Pronunciation;

    public Link Link;

    public PhoneClass Class;

    /// <summary>See <see cref="UnitTraits"/>.</summary>
    public uint Traits;

    /// <summary>See <see cref="PhoneContext.WordKey"/>.</summary>
    public uint WordKey;

    public Neighbours Neighbours;

    /// <summary>The unit that a repair demands, or <see cref="Free"/>.</summary>
    public int Pinned;

    /// <summary>Its unit in a take of the whole sentence, or <see cref="Free"/>.</summary>
    public int Recorded;

    /// <summary>Its units in the recordings of its word that best fit the place, and then <see cref="Free"/>.</summary>
    public UnitList WordUnits;

    /// <summary>The share of <c>join.word</c> that a join before it pays.</summary>
    public float WordHold;

    /// <summary>Instances of the diphone that this is half of.</summary>
    public DiphoneCount Diphone;

    /// <summary>Predicted <see cref="UnitFeatures"/>.</summary>
    public FeatureValues Mean;

    /// <summary>1 / their standard deviations.</summary>
    public FeatureValues Precision;

    /// <summary>See <see cref="PhoneAcoustics.Change"/>.</summary>
    public ChangeValues Change;

    /// <summary>
    /// How far the pitch is drawn up to a question's height, from 0 to 1, at the start and at the end.
    /// </summary>
    public (float Start, float End) Rise;

    public Shape Shape;

    /// <summary>After the end of a phrase; null for the usual one.</summary>
    public Pause? Pause;

    /// <summary>Whether the voice lacks its phone or its diphone.</summary>
    public readonly bool BacksOff => Phone != WantedPhone || Diphone.Total == 0;

    public readonly bool StartsPhrase => Half == 0 && (Traits & UnitTraits.Near) == PhoneSet.Pause;

    public readonly bool EndsPhrase => Ends >= Boundary.Phrase;

    /// <summary>Sets the <see cref="WordUnits"/> and the <see cref="WordHold"/> of one phone.</summary>
    /// <param name="firstPhones">Of the recordings of its word.</param>
    /// <param name="offset">Its index in the word.</param>
    /// <param name="phoneCount">The length of the word.</param>
    /// <param name="halves">Its targets.</param>
    public static void OfferWords(ReadOnlySpan<int> firstPhones, int offset, int phoneCount, Span<Target> halves)
    {
        if (firstPhones.IsEmpty)
        {
            return;
        }

        // The middle of an outer phone is often the quietest way into a word, or out of it.
        const float OuterHold = 0.5f;
        bool isFirst = offset == 0;
        bool isLast = offset == phoneCount - 1;
        halves[0].WordHold = isFirst ? 0 : 1;
        halves[1].WordHold = isFirst || isLast ? OuterHold : 1;
        for (int i = 0; i < firstPhones.Length; i++)
        {
            halves[0].WordUnits[i] = 2 * (firstPhones[i] + offset);
            halves[1].WordUnits[i] = halves[0].WordUnits[i] + 1;
        }
    }

    /// <summary>Whether a unit is one of those that were recorded in its word.</summary>
    public readonly bool IsOfOwnWord(int unit) => unit == Recorded || WordUnits.Contains(unit);

    [InlineArray(MostWordUnits)]
    public struct UnitList
    {
        private int _first;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Contains(int unit)
        {
            bool isListed = false;
            foreach (int listed in this)
            {
                isListed |= unit == listed;
            }

            return isListed;
        }
    }

    [InlineArray(UnitFeatures.Count)]
    public struct FeatureValues
    {
        private float _first;
    }

    [InlineArray(PhoneAcoustics.ChangesPerHalf)]
    public struct ChangeValues
    {
        public const int Spectrum = 0;
        public const int Pitch = 1;
        public const int Power = 2;

        private float _first;
    }
}
