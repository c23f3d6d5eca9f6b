using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>What a list of phones says of a word. What is null is worked out.</summary>
internal sealed record WordNote(string Spelling, WordClass? Class = null, Punctuation? Punctuation = null);

/// <summary>A phone or a pause, which starts where the one before it ends.</summary>
/// <param name="Name">As written.</param>
/// <param name="End">In milliseconds from the start of the audio.</param>
/// <param name="Line">The number of its line in the file.</param>
/// <param name="Stress">Null unless it is given apart from the name.</param>
/// <param name="Word">The word that starts here, and lasts until the next word or pause.</param>
internal readonly record struct ListedPhone(
    string Name,
    double End,
    int Line = 0,
    Stress? Stress = null,
    WordNote? Word = null
);

/// <summary>
/// A point of a contour that is straight in hertz. <paramref name="Time"/> is in milliseconds from the start of the
/// audio.
/// </summary>
internal readonly record struct TimedPitch(double Time, float Hertz);

/// <summary>Speech as phones and pitch, each in order of time. Messages call it <paramref name="Name"/>.</summary>
internal sealed record PhoneList(string Name, IReadOnlyList<ListedPhone> Phones, IReadOnlyList<TimedPitch> Pitch)
{
    public const string Silence = "_";
    public const int MaxPhones = 500_000;
    public const int MaxCharacters = 16_000_000;

    public static InputException TooManyCharacters(string name) =>
        InputException.In(name, $"a file of phones is limited to {MaxCharacters} characters; divide it");

    public static InputException TooManyPhones(string name, int line) =>
        InputException.At(name, line, $"a file is limited to {MaxPhones} phones; divide it");

    /// <summary>When a phone starts, in milliseconds.</summary>
    public double StartOf(int index) => index == 0 ? 0 : Phones[index - 1].End;
}
