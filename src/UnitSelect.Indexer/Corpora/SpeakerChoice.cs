using System.Globalization;

namespace UnitSelect.Indexer.Corpora;

/// <summary>
/// What <c>--speaker</c> asks for: a name, one of the voices that the sound tells apart, or everyone.
/// </summary>
/// <param name="Name">Null if nothing was asked for.</param>
internal sealed record SpeakerChoice(string? Name)
{
    public const string Everyone = "all";

    private const string VoicePrefix = "voice";

    public static SpeakerChoice None { get; } = new((string?)null);

    public bool IsEveryone => Name == Everyone;

    /// <summary>For <c>voice2</c> it is 2. Null for any other name.</summary>
    public int? VoiceNumber
    {
        get
        {
            if (Name is null || !Name.StartsWith(VoicePrefix, StringComparison.Ordinal))
            {
                return null;
            }

            ReadOnlySpan<char> digits = Name.AsSpan(VoicePrefix.Length);
            return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
                ? number
                : null;
        }
    }

    /// <summary>Whether it goes by something other than the speakers' names.</summary>
    public bool AllowsSeveralNames => IsEveryone || VoiceNumber is not null;

    /// <summary>Voices count from 1.</summary>
    public static string NameOfVoice(int number) =>
        string.Create(CultureInfo.InvariantCulture, $"{VoicePrefix}{number}");

    /// <summary>Ends a message that lists several speakers.</summary>
    public static string Advice =>
        $"A voice is built from one: choose with --speaker NAME, or give --speaker {Everyone} if they are one person";
}
