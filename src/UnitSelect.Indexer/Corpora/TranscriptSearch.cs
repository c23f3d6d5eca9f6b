using UnitSelect.Audio;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Layouts;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>Finds the transcripts in a folder, or reads the one that the user named.</summary>
internal static class TranscriptSearch
{
    private const int MostFilesExplained = 12;

    private static readonly string[] Paperwork =
    [
        "readme",
        "license",
        "licence",
        "copying",
        "copyright",
        "changes",
        "changelog",
        "credits",
        "authors",
        "notice",
    ];

    /// <summary>At least one transcript, each with entries.</summary>
    /// <exception cref="InputException">A transcript cannot be read, or there is none.</exception>
    public static List<Transcript> In(string folder, AudioFiles audio)
    {
        CandidateFile[] files = Candidates(folder, audio);
        ILookup<ILayout?, CandidateFile> byLayout = files.Where(file => !IsPaperwork(file)).ToLookup(CorpusLayouts.Of);
        IEnumerable<ILayout> present = CorpusLayouts.All.Where(byLayout.Contains);
        List<Transcript> usual =
        [
            .. present.Where(layout => !layout.IsFallback).SelectMany(layout => Read(layout, [.. byLayout[layout]])),
        ];

        // Beside a transcript, a table without words is one of durations or scores.
        if (usual.Exists(HasLetters))
        {
            return usual.FindAll(HasLetters);
        }

        List<Transcript> all =
        [
            .. present
                .Where(layout => layout.IsFallback)
                .SelectMany(layout => ReadIfSound(layout, [.. byLayout[layout]]))
                .Where(transcript => transcript.Entries.Exists(entry => audio.Fits(entry.Id))),
            .. usual,
        ];
        List<Transcript> found = all.Exists(HasLetters) ? all.FindAll(HasLetters) : all;
        return found.Count > 0 ? found : throw InputException.In(folder, WhyThereIsNone(folder, files));
    }

    /// <summary>A file in no other layout is read as a table.</summary>
    /// <exception cref="InputException">It cannot be read, or has no entries.</exception>
    public static List<Transcript> Read(CandidateFile file)
    {
        ILayout layout = CorpusLayouts.Of(file) ?? new TableLayout();
        layout = layout is TextFolderLayout && !file.Audio.Fits(file.RecordingName) ? new TableLayout() : layout;
        List<Transcript> transcripts = Read(layout, [file]);
        bool isOfLabels = layout is SidecarLayout or TextFolderLayout or AudacityLayout or TextGridLayout;
        return transcripts switch
        {
            [_, ..] => transcripts,
            _ when isOfLabels => throw InputException.In(
                file.Path,
                "holds timed labels of words or phones, not a transcript"
            ),
            _ => throw new InputException($"{file.Path} has no entries; expected an id and a text on each line"),
        };
    }

    /// <summary>That the entry fits no recording, with a file name to compare.</summary>
    public static string Mismatch(TranscriptEntry entry, AudioFiles audio)
    {
        string example = Path.GetRelativePath(audio.Folder, audio.PathOf(audio.Names.First()));
        return $"{entry.File}:{entry.Line} has the id '{entry.Id}', and the files have names like '{example}'";
    }

    public static string NoAudio(AudioFiles audio) => $"{audio.Folder} has no audio files, such as .wav, .flac or .mp3";

    private static CandidateFile[] Candidates(string folder, AudioFiles audio)
    {
        string? standard = FestvoxLayout.FindTranscript(folder) ?? AsteriskLayout.FindTranscript(folder);
        CandidateFile[] files =
        [
            .. RecordingFiles
                .Find(folder, CorpusLayouts.NameEndings)
                .SelectMany(paths => paths)
                .Where(path => path != standard && !AsteriskLayout.IsTranscript(path))
                .Select(path => new CandidateFile(path, audio)),
        ];
        HashSet<string> sidecarFolders = [.. files.Where(file => file.IsSidecar).Select(file => file.Folder)];

        // Festvox keeps many lists of its own in the folders beside the transcript.
        IEnumerable<CandidateFile> wanted = files
            .Where(file => standard is null || file.IsSidecar || file.Folder == folder)
            .Select(file => new CandidateFile(file.Path, audio)
            {
                IsAmongSidecars = sidecarFolders.Contains(file.Folder),
            });
        return standard is null ? [.. wanted] : [new CandidateFile(standard, audio), .. wanted];
    }

    private static bool IsPaperwork(CandidateFile file) =>
        !file.IsSidecar && Paperwork.Any(name => file.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase));

    private static bool HasLetters(Transcript transcript) =>
        transcript.Entries.Exists(entry => entry.Text.Any(char.IsLetter));

    private static List<Transcript> Read(ILayout layout, CandidateFile[] files) =>
        [
            .. layout
                .Read(files)
                .Where(transcript => transcript.Entries.Count > 0)
                .Select(transcript => transcript with { IsFallback = layout.IsFallback }),
        ];

    // A stray workbook or TextGrid that cannot be read is no transcript. Its fault is shown if there is no other.
    private static List<Transcript> ReadIfSound(ILayout layout, CandidateFile[] files)
    {
        try
        {
            return Read(layout, files);
        }
        catch (InputException) when (files.Length == 1 && !files[0].Audio.Fits(files[0].RecordingName))
        {
            return [];
        }
    }

    private static string WhyThereIsNone(string folder, CandidateFile[] files)
    {
        const string Expected =
            "no transcript found: expected a table of ids and texts such as metadata.csv, "
            + "a .txt or subtitles beside each recording, or another layout that the manual lists";
        string[] others =
        [
            .. RecordingFiles
                .Find(folder, [""])
                .SelectMany(paths => paths)
                .Where(path => !AudioReader.HasAudioExtension(path))
                .Except(files.Select(file => file.Path)),
        ];
        IEnumerable<(string Path, string Reason)> reasons = files
            .OrderBy(file => (IsPaperwork(file), file.IsPlainText))
            .Select(file => (file.Path, WhyItIsNone(file)))
            .Concat(
                others.Select(path => (path, "this kind of file is not read; save a transcript as .csv, .txt or .xlsx"))
            );
        IEnumerable<string> lines = reasons
            .Take(MostFilesExplained)
            .Select(file => $"\n  {Path.GetRelativePath(folder, file.Path)}: {file.Reason}");
        int count = files.Length + others.Length;
        string rest = count > MostFilesExplained ? $"\n  and {count - MostFilesExplained} more" : "";
        return count == 0
            ? $"{Expected}. The folder has no other files than audio"
            : $"{Expected}. These files were looked at:{string.Concat(lines)}{rest}";
    }

    private static string WhyItIsNone(CandidateFile file)
    {
        if (IsPaperwork(file))
        {
            return "a file of this name is never a transcript";
        }

        try
        {
            List<TranscriptEntry> entries = Read(file)[0].Entries;
            TranscriptEntry first = entries.Find(entry => entry.Fault is null) ?? entries[0];
            return first switch
            {
                { Fault: { } fault } => $"line {first.Line}: {fault}",
                _ when file.Audio.Names.Count == 0 => NoAudio(file.Audio),
                _ => $"too few of its lines name a recording: {Mismatch(first, file.Audio)}",
            };
        }
        catch (InputException failure)
        {
            string cause = failure.Message.Replace(file.Path, "", StringComparison.Ordinal).TrimStart(':', ' ');
            return char.IsAsciiDigit(cause[0]) ? $"line {cause}" : cause;
        }
    }
}
