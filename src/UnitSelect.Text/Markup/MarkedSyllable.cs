using System.Globalization;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody.Tilt;

namespace UnitSelect.Text.Markup;

/// <summary>A syllable of a Verbmobil transcription: one or more phones, and a stress from 0 to 1.</summary>
internal sealed record MarkedSyllable(Segment[] Segments, float Stress)
{
    // The report does not give the scale. Its one example has 31 for a main stress.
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
            int bracket = part.IndexOf('['),
                level = 0;
            if (
                bracket >= 0
                && !(
                    part[bracket..].TrimEnd() is ['[', .. string digits, ']']
                    && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out level)
                    && level <= FullStress
                )
            )
            {
                throw error(start + bracket, $"a stress from [0] to [{FullStress}] must end its syllable");
            }

            List<byte> ids = ReadPhones(bracket < 0 ? part : part[..bracket], sampa, (offset, cause) =>
                error(start + offset, cause)
            );
            float stress = (float)level / FullStress;
            Stress lexical =
                stress > TiltSentence.MostSecondaryStress ? Phones.Stress.Primary
                : stress > 0 ? Phones.Stress.Secondary
                : Phones.Stress.None;
            int nucleus = ids.FindIndex(id => phones[id].Is(PhoneFeatures.Vowel));
            syllables.Add(
                new MarkedSyllable(
                    [.. ids.Select((id, i) => new Segment(id, i == nucleus ? lexical : Phones.Stress.None))],
                    stress
                )
            );
            start += part.Length + 1;
        }

        return [.. syllables];
    }

    // The longest symbol at each place.
    private static List<byte> ReadPhones(
        string text,
        Dictionary<string, byte[]> sampa,
        Func<int, string, InputException> error
    )
    {
        List<byte> ids = [];
        for (int at = 0; at < text.Length; )
        {
            string? symbol = sampa
                .Keys.Where(key => key.Length > 0 && text.AsSpan(at).StartsWith(key))
                .MaxBy(key => key.Length);
            ids.AddRange(
                symbol is not null ? sampa[symbol]
                : text[at] == ' ' ? []
                : throw error(at, $"no SAMPA symbol of this language starts '{text[at..]}'")
            );
            at += symbol?.Length ?? 1;
        }

        return ids.Count > 0 ? ids : throw error(0, "a syllable has no phones");
    }
}
