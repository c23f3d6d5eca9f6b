using UnitSelect.Audio.Containers;
using UnitSelect.Indexer.Corpora;

namespace UnitSelect.Indexer.Demo;

/// <summary>The demo's corpus: the Asterisk phone prompts spoken by Allison Smith, installed or downloaded.</summary>
internal sealed class AllisonPrompts(string installedFolder, AptPackages apt, WebArchive archive)
{
    public const string Credit = "Recordings by Allison Smith for the Asterisk project, CC BY-SA 3.0";

    private const string TextPackage = "asterisk-core-sounds-en";
    private const string AudioPackage = "asterisk-core-sounds-en-g722";
    private const string DebianAudio = "usr/share/asterisk/sounds/en_US_f_Allison";

    private const string ArchiveAddress =
        "https://downloads.asterisk.org/pub/telephony/sounds/releases/asterisk-core-sounds-en-g722-1.6.1.tar.gz";
    private const string ArchiveSha256 = "59891033e764d9dffc5ccdd78e845a1c8ea6bed0b434128bb0199c63ef591770";

    public static AllisonPrompts ForThisMachine() =>
        new("/" + DebianAudio, new AptPackages(), new WebArchive(new Uri(ArchiveAddress), ArchiveSha256));

    /// <summary>
    /// Takes the first that works: the installed prompts, an earlier download, Debian's packages, the Asterisk
    /// project's archive.
    /// </summary>
    /// <param name="downloadFolder">
    /// A download goes into its subfolder <c>allison</c>, which appears only when it is whole.
    /// </param>
    /// <param name="report">Gets a sentence for each step, on the calling thread.</param>
    /// <param name="cancel">Stops a download and removes its files.</param>
    /// <exception cref="InputException">No source works, or the folder cannot be written.</exception>
    public Corpus Fetch(string downloadFolder, Action<string> report, CancellationToken cancel = default)
    {
        if (ReadInstalled(report) is { } installed)
        {
            report($"Using the prompts installed in {installed.Folder}.");
            return installed;
        }

        string target = Path.GetFullPath(Path.Combine(downloadFolder, "allison"));
        if (!Directory.Exists(target))
        {
            Download(target, report, cancel);
        }

        try
        {
            Corpus corpus = CorpusReader.Read(target);
            report($"Using the prompts downloaded to {target}.");
            return corpus;
        }
        catch (InputException damaged)
        {
            throw new InputException($"{damaged.Message}; delete {target} to download the prompts again", damaged);
        }
    }

    private Corpus? ReadInstalled(Action<string> report)
    {
        if (!Directory.Exists(installedFolder))
        {
            return null;
        }

        try
        {
            Corpus corpus = CorpusReader.Read(installedFolder);
            if (corpus.Recordings.All(recording => GsmFile.HasExtension(recording.AudioPath)))
            {
                throw InputException.In(installedFolder, "they are in GSM, which sounds much worse than G.722");
            }

            return corpus;
        }
        catch (InputException unusable)
        {
            // Debian installs GSM audio by default, and container images leave out the transcript with all of
            // /usr/share/doc.
            report($"The installed prompts cannot be used: {unusable.Message}.");
            return null;
        }
    }

    private void Download(string target, Action<string> report, CancellationToken cancel)
    {
        (string Name, Func<string, CancellationToken, string> Unpack)[] sources =
        [
            ("Debian's packages", UnpackPackages),
            (archive.Address.AbsoluteUri, archive.Unpack),
        ];
        List<string> failures = [];
        foreach ((string name, Func<string, CancellationToken, string> unpack) in sources)
        {
            using var staging = new StagingFolder(target);
            report($"Downloading the prompts from {name}.");
            try
            {
                string unpacked = unpack(staging.Root, cancel);
                Corpus corpus = CorpusReader.Read(unpacked);
                staging.Publish(corpus.Folder);
                return;
            }
            catch (Exception failure)
                when (failure is InputException or IOException or InvalidDataException or UnauthorizedAccessException)
            {
                report($"That failed: {failure.Message}");
                failures.Add($"\n  from {name}: {failure.Message}");
            }
        }

        throw new InputException(
            $"the demo's recordings could not be downloaded{string.Concat(failures)}\n"
                + $"Install {TextPackage} and {AudioPackage}, or unpack that archive into {target}."
        );
    }

    /// <summary>Returns a folder with the audio, the transcript and the licence side by side.</summary>
    private string UnpackPackages(string scratch, CancellationToken cancel)
    {
        string root = apt.Unpack([TextPackage, AudioPackage], scratch, cancel);
        string audio = Path.Combine(root, DebianAudio);
        foreach (string path in Directory.GetFiles(Path.Combine(root, "usr/share/doc", TextPackage)))
        {
            File.Move(path, Path.Combine(audio, Path.GetFileName(path)), overwrite: true);
        }

        return audio;
    }
}
