namespace UnitSelect.Text.Phones;

/// <summary>Evens out the ways in which people and programs type the same IPA.</summary>
internal static class IpaNotation
{
    /// <summary>
    /// One symbol for each sound and mark, and no slashes, brackets or ties. An optional sound in brackets is kept.
    /// </summary>
    public static string Usual(string ipa) =>
        string.Concat(ipa.Where(symbol => !IsPassedOver(symbol)).Select(UsualSymbol));

    private static bool IsPassedOver(char symbol) =>
        "/[]()⁽⁾⟨⟩_-‿\u200B\u2060".Contains(symbol)
        || symbol is IpaMarks.NonSyllabic or IpaMarks.TieAbove or IpaMarks.TieBelow or IpaMarks.Joiner;

    private static string UsualSymbol(char symbol) =>
        symbol switch
        {
            'g' => "ɡ",
            ':' => "ː",
            '\'' or '’' => "ˈ",
            '·' or '‧' => ".",
            'ʧ' => "tʃ",
            'ʤ' => "dʒ",
            'ʦ' => "ts",
            'ʣ' => "dz",
            // A turned e, a Cyrillic schwa and a Greek epsilon look like letters of IPA.
            '\u01DD' or '\u04D9' => "ə",
            '\u03B5' => "ɛ",
            IpaMarks.VoicelessAbove => $"{IpaMarks.VoicelessBelow}",
            IpaMarks.SyllabicAbove => $"{IpaMarks.Syllabic}",
            _ when symbol is '|' or '‖' || char.IsWhiteSpace(symbol) => " ",
            _ => $"{symbol}",
        };
}
