using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// A text file for each recording in a folder of its own: <c>txt/a.txt</c> for <c>wav/a.wav</c>. VCTK has each take
/// from two microphones, <c>a_mic1.flac</c> and <c>a_mic2.flac</c>, of which the first is used.
/// </summary>
internal sealed class TextFolderLayout : ILayout
{
    private const string OtherMicrophone = "it is the same take from another microphone";

    private static readonly string[] Microphones = ["_mic1", "_mic2"];

    public bool IsFallback => true;

    public bool Recognises(CandidateFile file) => file.IsPlainText;

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files)
    {
        AudioFiles audio = files[0].Audio;
        HashSet<string> folders =
        [
            .. files.Where(file => Takes(file.RecordingName, audio).Length > 0).Select(file => file.Folder),
        ];
        List<TranscriptEntry> texts = SidecarLayout.ReadTexts([.. files.Where(file => folders.Contains(file.Folder))]);
        yield return new Transcript(
            "a text file for each recording",
            [.. texts.SelectMany(entry => ForEachTake(entry, audio))]
        );
    }

    /// <summary>The ids of the recordings that a text of this name is for.</summary>
    private static string[] Takes(string name, AudioFiles audio) =>
        audio.Fits(name) ? [name] : [.. Microphones.Select(microphone => name + microphone).Where(audio.Fits)];

    private static IEnumerable<TranscriptEntry> ForEachTake(TranscriptEntry entry, AudioFiles audio)
    {
        foreach ((int index, string take) in Takes(entry.Id, audio).DefaultIfEmpty(entry.Id).Index())
        {
            yield return new TranscriptEntry($"{take}.wav", entry.Text, entry.File, entry.Line)
            {
                Exclusion = index == 0 ? null : OtherMicrophone,
            };
        }
    }
}
