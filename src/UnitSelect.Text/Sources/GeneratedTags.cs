namespace UnitSelect.Text.Sources;

/// <summary>
/// The tags of the languages whose pack is made from a corpus's text: <c>letters</c> and <c>espeak:VOICE</c>.
/// </summary>
internal static class GeneratedTags
{
    public const string Letters = "letters";

    private const string EspeakPrefix = "espeak:";
    private const int MaxVoiceLength = 40;

    public static bool Contains(string tag) => tag == Letters || IsEspeak(tag);

    public static bool IsEspeak(string tag) => tag.StartsWith(EspeakPrefix, StringComparison.Ordinal);

    /// <summary>
    /// Null unless the tag is <c>espeak:</c> and a plain name. Tags come from voice files, so a path or an option is
    /// never one.
    /// </summary>
    public static string? EspeakVoice(string tag)
    {
        if (!IsEspeak(tag))
        {
            return null;
        }

        string voice = tag[EspeakPrefix.Length..];
        return IsPlainName(voice) ? voice : null;
    }

    public static string BadEspeakTag(string tag) =>
        $"'{tag}' does not name an eSpeak NG voice: give a language from 'espeak-ng --voices', as in espeak:ru";

    private static bool IsPlainName(string voice) =>
        voice.Length is > 0 and <= MaxVoiceLength
        && char.IsAsciiLetter(voice[0])
        && voice.All(character => char.IsAsciiLetterOrDigit(character) || character is '-' or '_' or '+');
}
