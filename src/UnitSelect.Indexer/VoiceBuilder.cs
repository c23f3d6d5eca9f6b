using UnitSelect.Engine.Units;
using UnitSelect.Files;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Cutting;
using UnitSelect.Indexer.Decoding;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Packing;
using UnitSelect.Indexer.Reporting;
using UnitSelect.Indexer.Segmenting;
using UnitSelect.Indexer.Takes;
using UnitSelect.Indexer.Training;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Text.Packs;

namespace UnitSelect;

/// <summary>
/// Builds voices from recordings and their transcript. The same corpus gives the same bytes at any thread count.
/// Immutable and thread-safe.
/// </summary>
public sealed class VoiceBuilder
{
    private readonly BuildOptions _options;

    /// <summary>Makes a builder, with the default options if none are given.</summary>
    /// <exception cref="ArgumentException">The options contradict each other.</exception>
    public VoiceBuilder(BuildOptions? options = null)
    {
        _options = options ?? new BuildOptions();
        _options.Validate();
    }

    internal BuildListener Listener { get; init; } = new();

    /// <summary>
    /// Builds a voice on the calling thread and those of the pool. An older voice stays until the new one has been
    /// written and checked, and one from other recordings is then kept beside it.
    /// </summary>
    /// <param name="corpus">A folder of recordings and their transcript, or the transcript in it.</param>
    /// <param name="voicePath">The voice file to write.</param>
    /// <param name="progress">Is called from any thread.</param>
    /// <param name="cancellation">Stops the build, and leaves no file behind.</param>
    /// <exception cref="InputException">
    /// The corpus cannot be used, or the path cannot be written or holds a file that is not a voice.
    /// </exception>
    public BuildReport Build(
        string corpus,
        string voicePath,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(voicePath);
        var output = VoiceOutput.At(voicePath);
        Findings Work(Corpus recordings, CorpusOptions options, BuildMonitor monitor) =>
            Build(recordings, options, voicePath, _options.Compact, monitor, output.Keeper(recordings, monitor));
        return Run(corpus, Work, progress, cancellation);
    }

    /// <summary>
    /// Reads the audio and the text and reports on them, without aligning or writing anything. It cannot tell
    /// whether a recording matches its text.
    /// </summary>
    /// <param name="corpus">A folder of recordings and their transcript, or the transcript in it.</param>
    /// <param name="progress">Is called from any thread.</param>
    /// <param name="cancellation">Stops the check.</param>
    /// <exception cref="InputException">The corpus cannot be used.</exception>
    public BuildReport Check(
        string corpus,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Run(corpus, CorpusCheck.Run, progress, cancellation);

    /// <summary>Replaces a voice's file with a copy that uses other weights unless it is told otherwise.</summary>
    /// <exception cref="InputException">The voice is damaged or cannot be written.</exception>
    public static void StoreWeights(string voicePath, Weights weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        using Voice voice = Voice.Open(voicePath);
        WeightStore.Save(voice, weights);
    }

    /// <summary>Every step of a build after reading the transcript, in order. Each has a folder of its own.</summary>
    /// <param name="beforeRenaming">Gets the path of the finished temporary file.</param>
    internal static Findings Build(
        Corpus corpus,
        CorpusOptions options,
        string path,
        bool compact,
        BuildMonitor monitor,
        Action<string>? beforeRenaming = null
    )
    {
        AtomicFile.CheckWritable(path);
        LanguagePack? pack = options.LoadPack(corpus);
        LabelFolder? labels = options.OpenLabels(corpus, monitor);

        LoadedRecording[] audio = RecordingLoader.Load(corpus, monitor);
        LabelledCorpus labelled = CorpusLabeller.Label(corpus.Folder, audio, labels, pack, phones: null, monitor);
        var pitch = SpeakerPitch.Measure([.. labelled.Recordings.Select(recording => recording.Audio)], monitor);
        CutRecording[] cut = CutIntoUnits(corpus.Folder, labelled, pitch, monitor);
        short[] roomTone = RoomTone.Collect(labelled);
        UnitSounds sounds = SoundsOf(cut);
        byte[] predictor = PredictorTrainer.Train(sounds, labelled.Phones, _ => true, monitor);
        Junction[] junctions = JunctionCoder.Code(cut, labelled.SampleRate, monitor);
        VoiceDescription description = Describe(labelled, cut, pitch, roomTone.Length);
        var contents = new VoiceContents(description, labelled.Pack, predictor, roomTone, cut, sounds, junctions);
        var findings = Findings.OfBuild(labelled, [.. cut.Select(recording => recording.Id)], pitch);
        VoiceFileWriter file = contents.Arrange(compact, monitor);
        return findings with { Voice = VoiceOutput.Write(file, path, monitor, beforeRenaming) };
    }

    /// <summary>The steps of a build as far as the labels.</summary>
    internal static LabelledCorpus Label(Corpus corpus, CorpusOptions options, BuildMonitor monitor)
    {
        LanguagePack? pack = options.LoadPack(corpus);
        LabelFolder? labels = options.OpenLabels(corpus, monitor);
        LoadedRecording[] audio = RecordingLoader.Load(corpus, monitor);
        return CorpusLabeller.Label(corpus.Folder, audio, labels, pack, phones: null, monitor);
    }

    private static CutRecording[] CutIntoUnits(
        string name,
        LabelledCorpus corpus,
        SpeakerPitch pitch,
        BuildMonitor monitor
    )
    {
        var cutter = new UnitCutter(corpus, pitch, new PhoneNorms(corpus));
        (CutRecording?, LeftOut?) Cut(LabelledRecording recording) =>
            (cutter.Cut(recording), recording.Audio.LeaveOut("it is too short for its phones"));
        return monitor.Sift(name, monitor.Map("Cutting units", corpus.Recordings, Cut));
    }

    private static UnitSounds SoundsOf(CutRecording[] recordings)
    {
        static IEnumerable<byte[]?> FeaturesOfSpeech(CutRecording recording) =>
            recording.Units.Select((unit, i) => recording.Contexts[i / 2].IsPause ? null : unit.Features);
        return new UnitSounds(
            [.. recordings.SelectMany(recording => recording.Contexts)],
            [.. recordings.SelectMany(FeaturesOfSpeech)]
        );
    }

    private static VoiceDescription Describe(
        LabelledCorpus corpus,
        CutRecording[] cut,
        SpeakerPitch pitch,
        int roomToneLength
    )
    {
        IEnumerable<CutUnit> units = cut.SelectMany(recording => recording.Units);
        return new VoiceDescription(
            corpus.SampleRate,
            corpus.Pack?.Tag ?? VoiceDescription.NoLanguage,
            corpus.Phones,
            EdgeCoder.Fit([.. units.Select(unit => unit.Start)], pitch.MedianHertz),
            roomToneLength,
            Weights.Preset("default")
        );
    }

    /// <summary>Reads the transcript, does the work, and gathers what that left out into a report.</summary>
    private BuildReport Run(
        string path,
        Func<Corpus, CorpusOptions, BuildMonitor, Findings> work,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        cancellation.ThrowIfCancellationRequested();
        Corpus corpus = CorpusReader.Read(path, _options.Speaker);
        List<LeftOut> leftOut = [];
        List<string> warnings = [];
        var lexiconListener = Listener.Lexicon ?? new(warnings.Add, _ => { });
        CorpusOptions options = CorpusOptions.For(corpus, _options, lexiconListener);
        var opening = CorpusReport.Begin(corpus);
        Listener.CorpusRead(opening);

        var monitor = BuildMonitor.For(_options.Threads, progress, cancellation) with
        {
            Skipped = leftOut.Add,
            Warn = warnings.Add,
        };
        try
        {
            Findings findings = work(corpus, options, monitor);
            return new BuildReport(opening.With(leftOut) with { Findings = findings, Warnings = warnings });
        }
        catch (InputException failure) when (leftOut.Count > 0)
        {
            Listener.Failed(opening.With(leftOut) with { Error = failure.Message, Warnings = warnings });
            throw;
        }
    }
}
