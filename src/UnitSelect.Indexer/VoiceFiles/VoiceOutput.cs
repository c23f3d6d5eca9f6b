using UnitSelect.Files;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;

namespace UnitSelect.Indexer.VoiceFiles;

/// <summary>The place of a voice that is being built, and what becomes of a file that is already there.</summary>
internal sealed class VoiceOutput
{
    private const string Stage = "Writing";

    private readonly OutputFile _file;

    private VoiceOutput(OutputFile file) => _file = file;

    /// <exception cref="InputException">A file that is not a voice is there.</exception>
    public static VoiceOutput At(string path) => new(OutputFile.At(path, OutputKind.Voice).RefuseForeign());

    /// <summary>The old file stays until the new one has been written, and has passed every check.</summary>
    /// <param name="beforeRenaming">Gets the path of the finished temporary file.</param>
    public static VoiceSummary Write(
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

        monitor.Progress(Stage, 0);
        file.Save(path, Inspect, monitor.Parallel.CancellationToken);
        monitor.Progress(Stage, 1);
        return summary!;
    }

    /// <summary>
    /// What to do just before renaming. A voice from other recordings is no earlier output of this build, so it is
    /// copied aside, with a warning.
    /// </summary>
    public Action<string> Keeper(Corpus corpus, BuildMonitor monitor)
    {
        OutputFile file = _file with
        {
            Occupant = IsFromOtherRecordings(corpus) ? Occupant.Doubtful : _file.Occupant,
            Kept = copy => monitor.Warn(OutputMessages.KeptNotice([copy])),
        };
        return file.PrepareReplacement;
    }

    private bool IsFromOtherRecordings(Corpus corpus)
    {
        try
        {
            using Voice old = Voice.Open(_file.Path);
            return !old.File.Guard(() => new OwnRecordings(old).AreMostlyIn(corpus));
        }
        catch (InputException)
        {
            // There is none, or it is damaged, which a rebuild mends.
            return false;
        }
    }
}
