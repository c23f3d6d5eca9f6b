using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Contexts;

/// <summary>
/// The facts known of a phone from text alone. Counts saturate at <see cref="PhoneContext.ValueCount"/>.
/// </summary>
internal enum ContextField
{
    Phone,
    Previous,
    Next,
    BeforePrevious,
    AfterNext,

    /// <summary>The phone at the heart of the syllable.</summary>
    Nucleus,
    Stress,

    /// <summary>Stress plus 1, or 0 at the edge of the phrase.</summary>
    PreviousStress,
    NextStress,

    /// <summary>A place, plus 9 for the nucleus and 18 for the coda.</summary>
    InSyllable,

    /// <summary>A <see cref="PhoneContext.Place"/>.</summary>
    InWord,
    SyllableInWord,

    /// <summary>Within the phrase.</summary>
    SyllablesBefore,
    SyllablesAfter,

    /// <summary>Stressed syllables of content words, within the phrase.</summary>
    AccentsBefore,
    AccentsAfter,

    /// <summary>The class, times 2, plus 1 if this syllable is an accent.</summary>
    WordClass,

    /// <summary>The class plus 1, or 0 at the edge of the phrase.</summary>
    PreviousClass,
    NextClass,

    /// <summary>What follows the word, times 2, plus 1 if a mark precedes it.</summary>
    Punctuation,

    /// <summary>What ends the phrase, times 2, plus 1 if it is the first of its sentence.</summary>
    PhraseKind,

    /// <summary>First, inner or last.</summary>
    WordInSentence,

    /// <summary>How far through the sentence's syllables, in twelfths.</summary>
    SentenceProgress,

    /// <summary>Syllables of the phrase, in threes.</summary>
    PhraseLength,
}

/// <summary>
/// The linguistic context of one phone, the same for a recorded phone and for a target. All zero for a pause.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal struct PhoneContext
{
    public const int FieldCount = (int)ContextField.PhraseLength + 1;

    /// <summary>How many values <see cref="Place"/> has.</summary>
    public const int Places = PlaceCounts * PlaceCounts;

    // A place tells none, one, and more than one apart.
    private const int PlaceCounts = 3;

    /// <summary>A hash of the phone, its word and the words on either side; 0 where words are unknown.</summary>
    public uint WordKey;

    private Fields _fields;

    public readonly bool IsPause => this[ContextField.Phone] == PhoneSet.Pause;

    public readonly bool IsNucleus => this[ContextField.InSyllable] / Places == 1;

    public readonly bool EndsSyllable => SplitPlace(this[ContextField.InSyllable]).After == 0;

    public byte this[ContextField field]
    {
        readonly get => _fields[(int)field];
        set => _fields[(int)field] = value;
    }

    public static bool HoldsPhone(ContextField field) => field <= ContextField.Nucleus;

    /// <summary>How many values a field has. Stored predictors have an input for each, so these are fixed.</summary>
    public static int ValueCount(ContextField field, int phoneCount) =>
        field switch
        {
            <= ContextField.Nucleus => phoneCount,
            ContextField.Stress or ContextField.WordInSentence => 3,
            ContextField.PreviousStress or ContextField.NextStress => 4,
            ContextField.InSyllable => 3 * Places,
            ContextField.InWord or ContextField.SyllableInWord => Places,
            ContextField.SyllablesBefore or ContextField.SyllablesAfter => 16,
            ContextField.AccentsBefore or ContextField.AccentsAfter => 6,
            ContextField.WordClass => 32,
            ContextField.PreviousClass or ContextField.NextClass => 17,
            ContextField.PhraseLength => 8,
            _ => 12,
        };

    /// <summary>
    /// A place in a sequence, from 0 to 8: how many items come before and after, each counted up to 2.
    /// </summary>
    public static byte Place(int before, int after) =>
        (byte)((PlaceCounts * Math.Min(before, PlaceCounts - 1)) + Math.Min(after, PlaceCounts - 1));

    public static (int Before, int After) SplitPlace(byte place) => Math.DivRem(place % Places, PlaceCounts);

    [InlineArray(FieldCount)]
    private struct Fields
    {
        private byte _first;
    }
}
