using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>Every layout. A file belongs to the first that recognises it, so the most particular come first.</summary>
internal static class CorpusLayouts
{
    public static IReadOnlyList<ILayout> All { get; } =
    [
        new SpreadsheetLayout(),
        new CommonVoiceLayout(),
        new FestvoxLayout(),
        new AsteriskLayout(),
        new KaldiLayout(),
        new LibriTtsLayout(),
        new JsonLinesLayout(),
        new SubtitleLayout(),
        new AudacityLayout(),
        new TextGridLayout(),
        new TableLayout(),
        new LibriSpeechLayout(),
        new SidecarLayout(),
        new TextFolderLayout(),
    ];

    /// <summary>How the names of the files that a search looks at end.</summary>
    public static IReadOnlyList<string> NameEndings { get; } =
    [
        ".csv",
        ".tsv",
        ".psv",
        ".tab",
        ".txt",
        ".lab",
        ".data",
        ".list",
        ".xlsx",
        ".xls",
        ".jsonl",
        ".json",
        ".srt",
        ".vtt",
        ".TextGrid",
        $"{Path.DirectorySeparatorChar}text",
    ];

    public static ILayout? Of(CandidateFile file) => All.FirstOrDefault(layout => layout.Recognises(file));
}
