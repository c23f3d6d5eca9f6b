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

    /// <summary>How the names of the files that a search looks at end. Files are read in this order.</summary>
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

    /// <summary>Reads a file that is meant to be a transcript. One in no other layout is read as a table.</summary>
    /// <exception cref="InputException">It cannot be read, or has no entries.</exception>
    public static List<Transcript> ReadAlone(CandidateFile file)
    {
        ILayout? layout = Of(file);
        if (layout is null || (layout is TextFolderLayout && !file.Audio.Fits(file.RecordingName)))
        {
            layout = new TableLayout();
        }

        List<Transcript> transcripts = layout.ReadFilled([file]);
        if (transcripts.Count > 0)
        {
            return transcripts;
        }

        // These layouts pass over a file of labels, and so give no entries for it.
        if (layout is SidecarLayout or TextFolderLayout or AudacityLayout or TextGridLayout)
        {
            throw InputException.In(file.Path, "holds timed labels of words or phones, not a transcript");
        }

        throw new InputException($"{file.Path} has no entries; expected an id and a text on each line");
    }

    /// <summary>The transcripts that have entries, each marked with whether its layout is a fallback.</summary>
    public static List<Transcript> ReadFilled(this ILayout layout, IReadOnlyList<CandidateFile> files) =>
        [
            .. layout
                .Read(files)
                .Where(transcript => transcript.Entries.Count > 0)
                .Select(transcript => transcript with { IsFallback = layout.IsFallback }),
        ];
}
