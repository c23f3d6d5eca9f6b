using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Layouts;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>Finds the transcripts in a folder.</summary>
internal static class TranscriptSearch
{
    /// <summary>At least one transcript, each with entries.</summary>
    /// <exception cref="InputException">A transcript cannot be read, or there is none.</exception>
    public static List<Transcript> In(string folder, AudioFiles audio)
    {
        CandidateFile[] files = Candidates(folder, audio);
        ILookup<ILayout?, CandidateFile> byLayout = files.Where(file => !file.IsPaperwork).ToLookup(CorpusLayouts.Of);
        ILayout[] present = [.. CorpusLayouts.All.Where(byLayout.Contains)];
        List<Transcript> usual =
        [
            .. present
                .Where(layout => !layout.IsFallback)
                .SelectMany(layout => layout.ReadFilled([.. byLayout[layout]])),
        ];

        // Beside a transcript, a table without words is one of durations or scores.
        if (usual.Exists(HasLetters))
        {
            return usual.FindAll(HasLetters);
        }

        IEnumerable<Transcript> fallbacks = present
            .Where(layout => layout.IsFallback)
            .SelectMany(layout => ReadUnlessStray(layout, [.. byLayout[layout]]))
            .Where(transcript => transcript.Entries.Exists(entry => audio.Fits(entry.Id)));
        List<Transcript> all = [.. fallbacks, .. usual];
        if (all.Count == 0)
        {
            throw InputException.In(folder, MissingTranscript.Explain(folder, files));
        }

        return all.Exists(HasLetters) ? all.FindAll(HasLetters) : all;
    }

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

    private static bool HasLetters(Transcript transcript) =>
        transcript.Entries.Exists(entry => entry.Text.Any(char.IsLetter));

    // A stray workbook or TextGrid that cannot be read is no transcript. Its fault is shown if there is no other.
    private static List<Transcript> ReadUnlessStray(ILayout layout, CandidateFile[] files)
    {
        try
        {
            return layout.ReadFilled(files);
        }
        catch (InputException) when (files.Length == 1 && !files[0].Audio.Fits(files[0].RecordingName))
        {
            return [];
        }
    }
}
