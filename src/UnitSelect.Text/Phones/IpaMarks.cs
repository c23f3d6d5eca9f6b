namespace UnitSelect.Text.Phones;

/// <summary>Names for the marks of IPA that combine with a letter, and so cannot be read in source code.</summary>
internal static class IpaMarks
{
    public const char Nasalized = '\u0303';
    public const char VoicelessAbove = '\u030A';
    public const char VoicelessBelow = '\u0325';
    public const char NonSyllabic = '\u032F';
    public const char Syllabic = '\u0329';
    public const char SyllabicAbove = '\u030D';
    public const char TieAbove = '\u0361';
    public const char TieBelow = '\u035C';

    /// <summary>The zero-width joiner, which some programs write for a tie.</summary>
    public const char Joiner = '\u200D';
}
