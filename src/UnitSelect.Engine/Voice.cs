using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Pronouncing;

namespace UnitSelect;

/// <summary>
/// An open voice file. Immutable and thread-safe; any number of synthesizers may share it. A voice that was built with
/// a built-in language reads text as this release does, whichever release built it.
/// </summary>
public sealed class Voice : IDisposable
{
    private readonly Section _audio;

    // Only a compact voice has one.
    private readonly Table<FrameGroup>? _frameIndex;
    private volatile bool _isDisposed;

    private Voice(VoiceFile file, string? lexiconPath)
    {
        File = file;
        Description = VoiceDescription.Decode(file.Bytes(Section.Description));
        Inventory = new Inventory(file, Description.Phones);
        Predictor = new Predictor(file.Bytes(Section.Predictor), Description.Phones.Count);
        Targets = new TargetBuilder(Inventory, Predictor);
        LexiconPath = lexiconPath;
        List<string> warnings = [];
        LanguagePack = OpenLanguage(warnings);
        Warnings = warnings.AsReadOnly();
        _audio = file.Find(Section.Frames) ?? file.Require(Section.Audio);
        _frameIndex = _audio.Name == Section.Frames ? file.Table<FrameGroup>(Section.FrameIndex) : null;
    }

    /// <summary>The rate of its recordings, in hertz.</summary>
    public int SampleRate => Description.SampleRate;

    /// <summary>
    /// The tag of the language that it reads, such as <c>en</c>; <c>none</c> if it was built from phone labels alone.
    /// </summary>
    public string Language => Description.Language;

    /// <summary>The weights stored in it.</summary>
    public Weights Weights => Description.Weights;

    /// <summary>
    /// Tells of entries that were left out of the lexicon that it was opened with. Each is fit to show as it is.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; }

    internal VoiceFile File { get; }

    internal VoiceDescription Description { get; }

    internal Inventory Inventory { get; }

    internal Predictor Predictor { get; }

    internal TargetBuilder Targets { get; }

    internal LanguagePack? LanguagePack { get; }

    /// <summary>The lexicon that it was opened with, if any.</summary>
    internal string? LexiconPath { get; }

    /// <summary>Maps a voice file. Replace it only by renaming another over it, never by writing to it.</summary>
    /// <exception cref="InputException">The file cannot be read, is damaged or is not a voice.</exception>
    public static Voice Open(string path) => Open(path, lexiconPath: null);

    /// <summary>As <see cref="Open(string)"/>, with a lexicon laid over the voice's own.</summary>
    /// <param name="path">The voice file, which is not changed.</param>
    /// <param name="lexiconPath">
    /// A file of pronunciations in the voice's language, or null. It changes only the words that it lists.
    /// </param>
    /// <exception cref="InputException">A file is missing or wrong, or the voice has no language.</exception>
    public static Voice Open(string path, string? lexiconPath) =>
        Open(VoiceFile.Open(path), lexiconPath, file => file.VerifySection(file.Require(Section.Description)));

    /// <summary>
    /// Reads all of a voice file into memory and checks every checksum. The file may then be changed in any way.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, is damaged or is not a voice.</exception>
    public static Voice Load(string path) => Load(path, lexiconPath: null);

    /// <summary>As <see cref="Load(string)"/>, with a lexicon laid over the voice's own.</summary>
    /// <inheritdoc cref="Open(string, string?)" path="/*[not(self::summary)]"/>
    public static Voice Load(string path, string? lexiconPath) =>
        Open(VoiceFile.Open(path, copy: true), lexiconPath, file => file.Verify());

    /// <summary>
    /// Closes the file as soon as each of its streams has been read to its end, disposed or collected. No new stream
    /// can start.
    /// </summary>
    public void Dispose()
    {
        _isDisposed = true;
        File.Dispose();
    }

    /// <summary>Keeps the file mapped for as long as the lease lasts.</summary>
    /// <exception cref="ObjectDisposedException">The voice has been disposed.</exception>
    internal MappingLease Lease()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        return File.Mapping.Lease();
    }

    /// <summary>A lease, or null if the voice has been disposed.</summary>
    internal MappingLease? TryLease()
    {
        try
        {
            return _isDisposed ? null : File.Mapping.Lease();
        }
        catch (ObjectDisposedException)
        {
            // Another thread has disposed it just now.
            return null;
        }
    }

    internal AudioCursor OpenAudio()
    {
        if (_frameIndex is not { } index)
        {
            return new PcmCursor(File.Mapping, _audio);
        }

        int longestRead = 2 * AudioCursor.MarginMilliseconds * SampleRate / 1000;
        return new CompactCursor(File.Mapping, _audio, index, longestRead);
    }

    /// <summary>Any stretch of its recordings, which lie end to end.</summary>
    internal short[] ReadAudio(long start, long end)
    {
        AudioCursor audio = OpenAudio();
        short[] samples = new short[end - start];
        int block = AudioCursor.Margin(SampleRate);
        for (int done = 0; done < samples.Length; done += block)
        {
            int count = Math.Min(block, samples.Length - done);
            audio.Read(start + done, count).CopyTo(samples.AsSpan(done));
        }

        return samples;
    }

    internal LanguagePack RequireLanguage() => LanguagePack ?? throw MissingLanguage();

    /// <summary>The error for text that is given to a voice with no language.</summary>
    internal InputException MissingLanguage() =>
        InputException.In(
            File.Path,
            "the voice was built from phone labels with no language, so it cannot read text unless it is given one"
        );

    private static Voice Open(VoiceFile file, string? lexiconPath, Action<VoiceFile> verify)
    {
        try
        {
            return file.Guard(() =>
            {
                verify(file);
                return new Voice(file, lexiconPath);
            });
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private LanguagePack? OpenLanguage(List<string> warnings)
    {
        if (Language == VoiceDescription.NoLanguage)
        {
            return LexiconPath is null
                ? null
                : throw InputException.In(File.Path, "the voice was built with no language, so it takes no lexicon");
        }

        LanguagePack pack = PackRenewal.Open(File.Bytes(Section.Language));
        return LexiconPath is null ? pack : pack.WithUserEntries(UserLexicon.Read(LexiconPath, pack, warnings.Add));
    }
}
