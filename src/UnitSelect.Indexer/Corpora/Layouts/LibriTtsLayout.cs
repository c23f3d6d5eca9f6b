using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// <c>name.normalized.txt</c> or else <c>name.original.txt</c> beside <c>name.wav</c>. A chapter's <c>.book.tsv</c>
/// also lists sentences that have no recording, and is passed over.
/// </summary>
internal sealed class LibriTtsLayout : ILayout
{
    private const string Normalised = ".normalized.txt";
    private const string Original = ".original.txt";
    private const string Book = ".book.tsv";

    public bool IsFallback => true;

    public bool Recognises(CandidateFile file) =>
        !file.IsSidecar && (file.NameEndsWith(Normalised) || file.NameEndsWith(Original) || file.NameEndsWith(Book));

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files)
    {
        CandidateFile[] chosen =
        [
            .. files
                .Where(file => !file.NameEndsWith(Book))
                .OrderBy(file => file.NameEndsWith(Original))
                .DistinctBy(AudioName),
        ];
        string[] texts = TextFile.ReadTogether(Array.ConvertAll(chosen, file => file.Path));
        yield return new Transcript(
            "LibriTTS",
            [.. chosen.Zip(texts, (file, text) => new TranscriptEntry(AudioName(file), text, file.Path, 1))]
        );
    }

    private static string AudioName(CandidateFile file) => Path.ChangeExtension(file.RecordingName, ".wav");
}
