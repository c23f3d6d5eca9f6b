using UnitSelect.Indexer.Alignment;
using UnitSelect.Indexer.Loading;
using UnitSelect.Text;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Labelling;

/// <summary>Labels recordings by aligning them with their transcripts.</summary>
internal static class TranscriptLabeller
{
    // The mean phone score of a right transcript is about -2, and of another sentence's below -7.
    private const float LeastScore = -6;

    public static LabelledCorpus Label(string corpus, LoadedRecording[] recordings, LanguagePack pack, BuildMonitor monitor)
    {
        ScriptWord[][] scripts = monitor.Map(null, recordings, recording => ScriptWord.AllOf(recording.Text, pack));
        Segment[][][][] variants = monitor.Map(null, scripts, script => Array.ConvertAll(script, word => Variants(word, pack)));
        AlignmentInput[] inputs = [.. recordings.Select((recording, i) => new AlignmentInput(recording.Cepstra, [.. variants[i].Select(word => Array.ConvertAll(word, PhonesOf))]))];
        AlignedRecording?[] aligned = ForcedAligner.Align(pack.Phones, inputs, monitor.Parallel, share => monitor.Progress("Aligning", share));

        var outcomes = new (LabelledRecording?, LeftOut?)[recordings.Length];
        for (int i = 0; i < outcomes.Length; i++)
        {
            string? fault = scripts[i].Length == 0 ? $"its text has no word that language '{pack.Tag}' can read"
                : aligned[i] is null ? "it is too short for its text"
                : aligned[i]!.Phones.Where(phone => phone.Word >= 0).Average(phone => phone.Score) < LeastScore ? "the speech does not match its text"
                : null;
            outcomes[i] = fault is null ? (AsSaid(i), null) : (null, new LeftOut(recordings[i].Id, fault, recordings[i].Seconds));
        }

        return new LabelledCorpus(monitor.Sift(corpus, outcomes), pack.Phones, pack);

        LabelledRecording AsSaid(int i) => LabelledRecording.Create(
            recordings[i], [.. scripts[i].Select((word, w) => word with { Segments = variants[i][w][aligned[i]!.Variants[w]] })], aligned[i]!.Phones, pack.Phones);
    }

    // The front end's own reading comes first, and so keeps its stress where another differs in nothing else.
    private static Segment[][] Variants(ScriptWord word, LanguagePack pack) =>
        [.. pack.Pronunciations(word.Spelling).Prepend(word.Segments).DistinctBy(segments => Convert.ToHexString(PhonesOf(segments)))];

    private static byte[] PhonesOf(Segment[] segments) => Array.ConvertAll(segments, segment => segment.Phone);
}
