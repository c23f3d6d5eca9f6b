using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Cutting;
using UnitSelect.Indexer.Decoding;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Reporting;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Packs;

namespace UnitSelect.Indexer;

/// <summary>The checks of a build that need no aligning or training.</summary>
internal static class CorpusCheck
{
    // A chapter is not cut into sentences here, so only its start is sampled for pitch.
    private const int PitchSeconds = 60;

    /// <exception cref="InputException">An option names a bad file, or nothing is usable.</exception>
    public static Findings Run(Corpus corpus, CorpusOptions options, BuildMonitor monitor)
    {
        LanguagePack? pack = options.LoadPack(corpus);
        options.OpenLabels(corpus, monitor);
        LoadedRecording[] audio = RecordingLoader.Load(corpus, monitor);
        (Take[] takes, ReadText[] texts) = ScriptedCorpus.Read(corpus.Folder, audio, pack, monitor);
        LoadedRecording[] usable = Array.ConvertAll(takes, take => take.Audio);
        return new Findings(
            usable.Length,
            usable.Sum(recording => recording.Seconds),
            TextSurvey.Of(texts, pack),
            pack is null ? null : new DiphoneCoverage(pack.Phones, texts.Select(text => text.Phones)),
            PitchSpread.Of(SpeakerPitch.Measure(Array.ConvertAll(usable, Opening), monitor).SortedHertz),
            []
        );
    }

    private static LoadedRecording Opening(LoadedRecording recording)
    {
        int length = PitchSeconds * recording.SampleRate;
        return recording.Samples.Length <= length
            ? recording
            : recording with
            {
                Samples = recording.Samples[..length],
            };
    }
}
