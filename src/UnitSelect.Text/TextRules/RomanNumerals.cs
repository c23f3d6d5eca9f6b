namespace UnitSelect.Text.TextRules;

/// <summary>Reads Roman numerals in capitals and in their standard form, from I to MMMCMXCIX.</summary>
internal static class RomanNumerals
{
    // How the digits 1 to 9 are written in each decimal place, from the thousands down.
    private static readonly string[][] Places =
    [
        ["M", "MM", "MMM"],
        ["C", "CC", "CCC", "CD", "D", "DC", "DCC", "DCCC", "CM"],
        ["X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC"],
        ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"],
    ];

    /// <summary>Null if the text is no such numeral.</summary>
    public static int? ValueOf(ReadOnlySpan<char> text)
    {
        if (text is not ['I' or 'V' or 'X' or 'L' or 'C' or 'D' or 'M', ..])
        {
            return null;
        }

        int value = 0;
        foreach (string[] place in Places)
        {
            value = (10 * value) + TakeDigit(ref text, place);
        }

        return text.IsEmpty ? value : null;
    }

    /// <summary>The highest digit that fits is also the longest. A place that is not written is 0.</summary>
    private static int TakeDigit(ref ReadOnlySpan<char> text, string[] place)
    {
        for (int digit = place.Length; digit > 0; digit--)
        {
            string written = place[digit - 1];
            if (text.StartsWith(written, StringComparison.Ordinal))
            {
                text = text[written.Length..];
                return digit;
            }
        }

        return 0;
    }
}
