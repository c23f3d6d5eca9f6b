using System.Globalization;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody.Tilt;

namespace UnitSelect.Text.Markup;

/// <summary>A syllable of a Verbmobil transcription: one or more phones, and a stress from 0 to 1.</summary>
internal sealed record MarkedSyllable(Segment[] Segments, float Stress)
{
    // The Verbmobil report does not give the scale. Its one example has 31 for a main stress.
    private const int FullStress = 31;
    private const int MaxLength = 300;

    /// <summary>
    /// Reads <c>fraI[31]|dI[12]</c>. <paramref name="error"/> places a complaint by its offset in the text.
    /// </summary>
    public static MarkedSyllable[] Parse(
        string text,
        Dictionary<string, byte[]> sampa,
        PhoneSet phones,
        Func<int, string, InputException> error
    )
    {
        if (text.Length > MaxLength)
        {
            throw error(0, $"a transcription is limited to {MaxLength} characters");
        }

        List<MarkedSyllable> syllables = [];
        int start = 0;
        foreach (string part in text.Split('|'))
        {
            InputException ErrorInPart(int offset, string cause) => error(start + offset, cause);
            syllables.Add(ParseSyllable(part, sampa, phones, ErrorInPart));
            start += part.Length + 1;
        }

        return [.. syllables];
    }

    private static MarkedSyllable ParseSyllable(
        string text,
        Dictionary<string, byte[]> sampa,
        PhoneSet phones,
        Func<int, string, InputException> error
    )
    {
        int bracket = text.IndexOf('[');
        float stress = 0;
        if (bracket >= 0)
        {
            stress = ParseStress(text[bracket..])
                ?? throw error(bracket, $"a stress from [0] to [{FullStress}] must end its syllable");
            text = text[..bracket];
        }

        Segment[] segments = [.. ReadPhones(text, sampa, error).Select(id => new Segment(id))];
        int nucleus = Array.FindIndex(segments, segment => phones[segment.Phone].Is(PhoneFeatures.Vowel));
        if (nucleus >= 0)
        {
            segments[nucleus] = segments[nucleus] with { Stress = LexicalStress(stress) };
        }

        return new MarkedSyllable(segments, stress);
    }

    /// <summary>Reads <c>[12]</c> as a share of full stress. Null if it is malformed.</summary>
    private static float? ParseStress(string text)
    {
        if (text.TrimEnd() is not ['[', .. string digits, ']'])
        {
            return null;
        }

        bool isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int level);
        return isNumber && level <= FullStress ? (float)level / FullStress : null;
    }

    private static Stress LexicalStress(float stress) =>
        stress switch
        {
            > TiltSentence.MostSecondaryStress => Phones.Stress.Primary,
            > 0 => Phones.Stress.Secondary,
            _ => Phones.Stress.None,
        };

    /// <summary>Takes the longest symbol at each place, and passes over spaces.</summary>
    private static List<byte> ReadPhones(
        string text,
        Dictionary<string, byte[]> sampa,
        Func<int, string, InputException> error
    )
    {
        List<byte> ids = [];
        int at = 0;
        while (at < text.Length)
        {
            if (LongestSymbolAt(text, at, sampa.Keys) is { } symbol)
            {
                ids.AddRange(sampa[symbol]);
                at += symbol.Length;
            }
            else if (text[at] == ' ')
            {
                at++;
            }
            else
            {
                throw error(at, $"no SAMPA symbol of this language starts '{text[at..]}'");
            }
        }

        return ids.Count > 0 ? ids : throw error(0, "a syllable has no phones");
    }

    private static string? LongestSymbolAt(string text, int at, IEnumerable<string> symbols) =>
        symbols.Where(symbol => symbol.Length > 0 && text.AsSpan(at).StartsWith(symbol)).MaxBy(symbol => symbol.Length);
}
