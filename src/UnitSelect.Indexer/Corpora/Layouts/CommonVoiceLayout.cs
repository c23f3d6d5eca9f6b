using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Tables;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>Mozilla Common Voice: <c>validated.tsv</c> and its fellows, with audio in <c>clips/</c>.</summary>
internal sealed class CommonVoiceLayout : ILayout
{
    private const string Validated = "validated.tsv";
    private const string Invalidated = "invalidated.tsv";
    private const string Rejected = "Common Voice's listeners rejected it";

    private static readonly string[] RequiredHeadings = ["client_id", "path", "sentence"];

    public bool IsFallback => false;

    public bool Recognises(CandidateFile file) =>
        file.Extension == ".tsv" && RequiredHeadings.All(file.FirstLine.Split('\t').Contains);

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files)
    {
        // The splits are drawn from the validated clips, and some releases quote their sentences otherwise.
        HashSet<string> whole = [.. files.Where(file => file.Name == Validated).Select(file => file.Folder)];
        bool IsSplit(CandidateFile file) =>
            file.Name is "train.tsv" or "dev.tsv" or "test.tsv" && whole.Contains(file.Folder);
        return files.Where(file => !IsSplit(file)).OrderBy(file => file.Name != Validated).Select(ReadTable);
    }

    private static Transcript ReadTable(CandidateFile file)
    {
        DelimitedText table = TranscriptTable.Split(file.Text, file.Path, file.Audio);
        List<TranscriptEntry> entries = TranscriptTable.Read(table, file.Path, file.Audio).Entries;
        if (file.Name == Invalidated)
        {
            entries = entries.ConvertAll(entry => entry with { Exclusion = Rejected });
        }

        string? locale = table.Rows[0].ColumnsNamed("locale") is [int column, ..] ? table.Rows[^1][column] : null;
        return new Transcript("Common Voice", entries) { Language = Transcript.LanguageOf(locale ?? "") };
    }
}
