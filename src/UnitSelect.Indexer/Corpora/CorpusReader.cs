using UnitSelect.Indexer.Audio;

namespace UnitSelect.Indexer.Corpora;

/// <summary>Finds a folder's transcript, whatever its layout, and pairs each entry with its audio file.</summary>
internal static class CorpusReader
{
    /// <summary>The corpus has at least one recording. Audio is not decoded here, so it may still prove unreadable.</summary>
    /// <exception cref="InputException">The transcript is missing or malformed, or nothing is usable.</exception>
    public static Corpus Read(string folder)
    {
        RecordingFiles.RequireFolder(folder);
        string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        Transcript transcript = FindTranscript(root)
            ?? throw InputException.In(folder, "no transcript found: expected etc/txt.done.data (Festvox) or core-sounds-LANGUAGE.txt (Asterisk)");

        Dictionary<string, TranscriptEntry> entries = ById(transcript);
        ILookup<string, string> audio = RecordingFiles.Find(transcript.AudioFolder, AudioReader.Extensions);
        List<Recording> recordings = [];
        List<SkippedRecording> skipped = [];
        foreach (string id in entries.Keys.Union(audio.Select(files => files.Key)).Order(StringComparer.Ordinal))
        {
            string? reason = !entries.TryGetValue(id, out TranscriptEntry entry) ? SkippedRecording.NoText
                : !entry.Text.Any(char.IsLetterOrDigit) ? "no spoken words in the transcript"
                : !audio.Contains(id) ? SkippedRecording.NoAudio
                : null;
            if (reason is null)
            {
                recordings.Add(new Recording(id, BestCopy([.. audio[id]]), entry.Text));
            }
            else
            {
                skipped.Add(new SkippedRecording(id, reason, audio[id].FirstOrDefault()));
            }
        }

        return recordings.Count > 0
            ? new Corpus(root, recordings, skipped)
            : throw InputException.In(folder, $"no usable recordings: {WhyNothingIsUsable(transcript, audio, skipped)}");
    }

    private static Transcript? FindTranscript(string folder)
    {
        try
        {
            return FestvoxLayout.Find(folder) ?? AsteriskLayout.Find(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: cannot be searched for a transcript ({failure.Message})", failure);
        }
    }

    private static Dictionary<string, TranscriptEntry> ById(Transcript transcript)
    {
        Dictionary<string, TranscriptEntry> entries = new(StringComparer.Ordinal);
        foreach (TranscriptEntry entry in transcript.Entries)
        {
            string id = entry.Id.Replace('\\', '/');
            if (!entries.TryAdd(id, entry) && entries[id].Text != entry.Text)
            {
                throw InputException.At(transcript.Path, entry.Line, $"'{id}' already has another text on line {entries[id].Line}");
            }
        }

        return entries;
    }

    /// <summary>Phone systems keep a prompt in several formats: the one with the highest sample rate is used.</summary>
    private static string BestCopy(string[] paths) => paths.Length == 1 ? paths[0] : paths.MaxBy(AudioReader.SampleRateOrZero)!;

    private static string WhyNothingIsUsable(Transcript transcript, ILookup<string, string> audio, List<SkippedRecording> skipped)
    {
        if (transcript.Entries.Count == 0)
        {
            return $"{transcript.Path} has no entries";
        }

        return audio.Count == 0
            ? $"{transcript.AudioFolder} has no {string.Join(" or ", AudioReader.Extensions)} files"
            : string.Join("; ", skipped.GroupBy(entry => entry.Reason).Select(same => $"{same.Key} ({same.Count()}, such as '{same.First().Id}')"));
    }
}
