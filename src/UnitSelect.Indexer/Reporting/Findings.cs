using UnitSelect.Indexer.Cutting;
using UnitSelect.Indexer.Takes;
using UnitSelect.Indexer.VoiceFiles;

namespace UnitSelect.Indexer.Reporting;

/// <summary>What the usable part of a corpus holds.</summary>
/// <param name="Recordings">How many are usable.</param>
/// <param name="Seconds">Their length before their outer pauses are trimmed.</param>
/// <param name="Text">Its lists are empty without a language.</param>
/// <param name="Coverage">Null for a check without a language.</param>
/// <param name="Pitch">Null if nothing is voiced.</param>
/// <param name="WorstAlignments">Empty for a check, and for labels from files.</param>
/// <param name="Voice">Null for a check.</param>
internal sealed record Findings(
    int Recordings,
    double Seconds,
    TextSurvey Text,
    DiphoneCoverage? Coverage,
    PitchSpread? Pitch,
    DoubtfulAlignment[] WorstAlignments,
    VoiceSummary? Voice = null
)
{
    /// <param name="usedIds">Those of the corpus's recordings that are in the voice.</param>
    public static Findings OfBuild(LabelledCorpus corpus, HashSet<string> usedIds, SpeakerPitch pitch)
    {
        LabelledRecording[] used = Array.FindAll(corpus.Recordings, recording => usedIds.Contains(recording.Audio.Id));
        static byte[] PhonesOf(LabelledRecording recording) => Array.ConvertAll(recording.Phones, phone => phone.Phone);
        return new Findings(
            used.Length,
            used.Sum(recording => recording.Audio.Seconds),
            TextSurvey.Of(corpus.Texts, corpus.Pack),
            new DiphoneCoverage(corpus.Phones, used.Select(PhonesOf)),
            PitchSpread.Of(pitch.SortedHertz),
            DoubtfulAlignment.Among(used)
        );
    }
}
