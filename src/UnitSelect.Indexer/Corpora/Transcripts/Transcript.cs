namespace UnitSelect.Indexer.Corpora.Transcripts;

/// <summary>The entries of one file, or of a set of files that hold one text each.</summary>
/// <param name="Form">How it was read, to show to the user: the layout's name, or the columns that were chosen.</param>
internal sealed record Transcript(string Form, List<TranscriptEntry> Entries)
{
    /// <summary>The two-letter code of the language, if the transcript states it.</summary>
    public string? Language { get; init; }

    /// <summary>Whether its columns could have been read in another way.</summary>
    public bool IsGuess { get; init; }

    /// <summary>Whether it gives texts only to the recordings that no earlier transcript has.</summary>
    public bool IsFallback { get; init; }

    /// <summary>The language of a locale such as <c>en_GB</c> or <c>sv-SE</c>; null if it is not one.</summary>
    public static string? LanguageOf(string locale)
    {
        string language = locale.Split('_', '-')[0];
        return language.Length == 2 && language.All(char.IsAsciiLetterLower) ? language : null;
    }
}
