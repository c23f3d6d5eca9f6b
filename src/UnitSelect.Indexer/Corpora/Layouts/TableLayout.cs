using UnitSelect.Indexer.Corpora.Tables;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>LJSpeech's and Piper's <c>metadata.csv</c>, and any other table whose lines name the recordings.</summary>
internal sealed class TableLayout : ILayout
{
    private const StringSplitOptions FilledCells =
        StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    public bool IsFallback => false;

    public bool Recognises(CandidateFile file)
    {
        if (file.IsSidecar || file.Extension is ".lab" or ".json" or ".jsonl" or ".srt" or ".vtt")
        {
            return false;
        }

        int naming = file
            .Lines.Select(line => line.Split(['|', '\t', ';', ',', '"'], FilledCells))
            .Count(cells => cells.Length > 1 && cells.Any(file.Audio.Fits));
        return file.IsListedBy(naming);
    }

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) =>
        files.Select(file =>
            TranscriptTable.Read(TranscriptTable.Split(file.Text, file.Path, file.Audio), file.Path, file.Audio)
        );
}
