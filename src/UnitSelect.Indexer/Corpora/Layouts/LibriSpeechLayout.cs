using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>Lines of an id, a space and the text, as in LibriSpeech's <c>19-198.trans.txt</c>.</summary>
internal sealed class LibriSpeechLayout : ILayout
{
    public bool IsFallback => true;

    /// <summary>Recognisers' transcripts are in capitals, which the front end would take for abbreviations.</summary>
    public static string Unshouted(string text) => text.Any(char.IsLower) ? text : text.ToLowerInvariant();

    public bool Recognises(CandidateFile file)
    {
        if (file.IsSidecar || (file.Extension is not (".txt" or ".list") && file.Name != "text"))
        {
            return false;
        }

        // The text of one recording may start with the name of another: "1 moment, please."
        int naming = file.Lines.Count(line => line.Split(' ', 2) is [string id, _] && file.Audio.Fits(id));
        return file.IsListedBy(naming) && (naming > 1 || !file.Audio.Fits(file.RecordingName));
    }

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) =>
        files.Select(file => new Transcript(
            "an id, a space and the text",
            [.. NumberedLine.Split(file.Text).Select(line => Entry(line, file))]
        ));

    private static TranscriptEntry Entry(NumberedLine line, CandidateFile file)
    {
        (string id, string text) = line.FirstAndRest();
        bool isNamedBySpeaker = file.NameEndsWith(".trans.txt") && id.Split('-').Length == 3;
        return new TranscriptEntry(id, Unshouted(text), file.Path, line.Number)
        {
            Speaker = isNamedBySpeaker ? id.Split('-')[0] : null,
        };
    }
}
