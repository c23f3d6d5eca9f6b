using UnitSelect.Text.Files;

namespace UnitSelect.Indexer.Corpora;

/// <summary>Finds the transcripts in a folder: by their names where a layout fixes those, and otherwise by their naming the recordings.</summary>
internal static class TranscriptSearch
{
    private static readonly string[] Extensions = [".csv", ".tsv", ".psv", ".tab", ".txt", ".lab", ".data", ".list"];
    private static readonly string[] Paperwork = ["readme", "license", "licence", "copying", "copyright", "changes", "changelog", "credits", "authors", "notice"];

    /// <summary>The entries of each transcript; all sidecars count as one. Empty if there is none.</summary>
    public static List<List<TranscriptEntry>> In(string folder, AudioFiles audio)
    {
        string? standard = FestvoxLayout.FindTranscript(folder) ?? AsteriskLayout.FindTranscript(folder);
        List<List<TranscriptEntry>> found = standard is null ? [] : [Read(standard, audio)];
        HashSet<string> recordings = [.. audio.Names];
        ILookup<bool, string> isSidecar = RecordingFiles.Find(folder, Extensions).SelectMany(paths => paths)
            .ToLookup(path => Sidecars.HasExtension(path) && recordings.Contains(Sidecars.NameOf(path, audio.Folder)));
        List<TranscriptEntry> sidecars = Sidecars.Read([.. isSidecar[true]], audio.Folder);
        HashSet<string?> sidecarFolders = [.. sidecars.Select(entry => Path.GetDirectoryName(entry.File))];
        List<string> others = [];

        // Festvox keeps many lists of its own beside the transcript.
        foreach (string path in isSidecar[false].Where(path => !IsPaperwork(path) && !AsteriskLayout.Recognises(path) && (standard is null || Path.GetDirectoryName(path) == folder)))
        {
            bool amongSidecars = Sidecars.HasExtension(path) && sidecarFolders.Contains(Path.GetDirectoryName(path));
            if (!HasExtension(path, ".lab") && ListsRecordings(path, audio, amongSidecars ? 2 : 1))
            {
                found.Add(Read(path, audio));
            }
            else if (amongSidecars)
            {
                sidecars.AddRange(Sidecars.Read([path], audio.Folder));
            }
            else
            {
                others.Add(path);
            }
        }

        // Texts may have a folder of their own, as in txt/a.txt with wav/a.wav.
        if (found.Count + sidecars.Count == 0 && others.FindAll(Sidecars.HasExtension) is var texts && texts.Exists(path => audio.Fits(Sidecars.NameOf(path, audio.Folder))))
        {
            sidecars = Sidecars.Read([.. texts], audio.Folder);
        }

        found.AddRange(sidecars.Count > 0 ? [sidecars] : []);

        // Beside a transcript, a table without words is one of durations or scores.
        List<List<TranscriptEntry>> worded = found.FindAll(entries => entries.Exists(entry => entry.Text.Any(char.IsLetter)));

        // If nothing names a recording, the likeliest file is read so that its fault can be shown.
        return worded.Count > 0 ? worded
            : found.Count > 0 ? found
            : [.. others.Where(path => !HasExtension(path, ".lab")).OrderBy(path => HasExtension(path, ".txt")).Take(1).Select(path => Read(path, audio))];
    }

    /// <exception cref="InputException">The transcript is malformed or empty.</exception>
    public static List<TranscriptEntry> Read(string path, AudioFiles audio) =>
        TranscriptFile.Parse(TextFile.Read(path), path, audio.Fits) is { Count: > 0 } entries ? entries : throw new InputException($"{path} has no entries; expected an id and a text on each line");

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static bool IsPaperwork(string path) => Paperwork.Any(name => Path.GetFileName(path).StartsWith(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether enough lines have a recording's name and something more: half of the lines, or as many as half of the recordings.</summary>
    private static bool ListsRecordings(string path, AudioFiles audio, int least)
    {
        string[] lines = [.. NumberedLine.Split(Skim(path)).Select(line => line.Text)];
        int naming = lines.Select(line => line.Split(['|', '\t', ';', ',', '"'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .Count(cells => cells.Length > 1 && cells.Any(cell => audio.Fits(cell.TrimStart('(', ' '))));
        return naming >= least && (!HasExtension(path, ".txt") || 2 * naming >= Math.Min(lines.Length, audio.Names.Count()));
    }

    /// <summary>The text, or at least its ASCII if the encoding is in doubt: that must be reported for a transcript, but not for other files.</summary>
    private static string Skim(string path)
    {
        try
        {
            return TextFile.Read(path);
        }
        catch (InputException)
        {
            return InputFile.Read(path, stream => System.Text.Encoding.Latin1.GetString(new BinaryReader(stream).ReadBytes(1 << 20))).ReplaceLineEndings("\n");
        }
    }
}
