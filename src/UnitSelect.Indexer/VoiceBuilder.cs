using UnitSelect.Engine.Units;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Cutting;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Packing;
using UnitSelect.Indexer.Reporting;
using UnitSelect.Indexer.Takes;
using UnitSelect.Indexer.Training;
using UnitSelect.Indexer.VoiceFiles;

namespace UnitSelect.Indexer;

/// <summary>
/// The whole build: read, label, cut, train, write. The same corpus gives the same bytes at any thread count.
/// </summary>
internal static class VoiceBuilder
{
    /// <summary>
    /// A file that is already at <paramref name="path"/> stays until the new one has been written and has opened.
    /// </summary>
    /// <param name="beforeRenaming">Gets the path of the finished temporary file.</param>
    public static Findings Build(
        Corpus corpus,
        CorpusOptions options,
        string path,
        bool compact,
        BuildMonitor monitor,
        Action<string>? beforeRenaming = null
    )
    {
        AtomicFile.CheckWritable(path);
        LabelledCorpus labelled = options.Label(corpus, monitor);
        SpeakerPitch pitch = SpeakerPitch.Measure(
            [.. labelled.Recordings.Select(recording => recording.Audio)],
            monitor
        );
        VoiceContents contents = Index(corpus.Folder, labelled, pitch, monitor);
        Findings findings = Survey(labelled, contents, pitch);
        return findings with { Voice = Write(contents.Arrange(compact, monitor), path, monitor, beforeRenaming) };
    }

    private static VoiceContents Index(string name, LabelledCorpus corpus, SpeakerPitch pitch, BuildMonitor monitor)
    {
        var cutter = new UnitCutter(corpus, pitch, new PhoneNorms(corpus));
        CutRecording[] recordings = monitor.Sift(
            name,
            monitor.Map<LabelledRecording, (CutRecording?, LeftOut?)>("Cutting units", corpus.Recordings, recording =>
                (cutter.Cut(recording), recording.Audio.LeaveOut("it is too short for its phones"))
            )
        );
        short[] roomTone = RoomTone.Collect(corpus);

        var sounds = new UnitSounds(
            [.. recordings.SelectMany(recording => recording.Contexts)],
            [
                .. recordings.SelectMany(recording =>
                    recording.Units.Select((unit, i) => recording.Contexts[i / 2].IsPause ? null : unit.Features)
                ),
            ]
        );
        byte[] predictor = PredictorTrainer.Train(sounds, corpus.Phones, _ => true, monitor);
        Junction[] junctions = JunctionCoder.Code(recordings, corpus.SampleRate, monitor);

        SpeakerScales scales = EdgeCoder.Fit(
            [.. recordings.SelectMany(recording => recording.Units.Select(unit => unit.Start))],
            pitch.MedianHertz
        );
        var description = new VoiceDescription(
            corpus.SampleRate,
            corpus.Pack?.Tag ?? VoiceDescription.NoLanguage,
            corpus.Phones,
            scales,
            roomTone.Length,
            Weights.Preset("default")
        );
        return new VoiceContents(description, corpus.Pack, predictor, roomTone, recordings, sounds, junctions);
    }

    private static Findings Survey(LabelledCorpus labelled, VoiceContents contents, SpeakerPitch pitch)
    {
        HashSet<string> cut = [.. contents.Recordings.Select(recording => recording.Id)];
        return Findings.OfBuild(
            labelled with
            {
                Recordings = Array.FindAll(labelled.Recordings, recording => cut.Contains(recording.Audio.Id)),
            },
            pitch
        );
    }

    private static VoiceSummary Write(
        VoiceFileWriter file,
        string path,
        BuildMonitor monitor,
        Action<string>? beforeRenaming
    )
    {
        VoiceSummary? summary = null;
        void Inspect(string written)
        {
            using Voice voice = Voice.Open(written);
            VoiceCheck.Check(voice);
            summary = VoiceSummary.Of(voice);
            beforeRenaming?.Invoke(written);
        }

        monitor.Progress("Writing", 0);
        file.Save(path, Inspect, monitor.Parallel.CancellationToken);
        monitor.Progress("Writing", 1);
        return summary!;
    }
}
