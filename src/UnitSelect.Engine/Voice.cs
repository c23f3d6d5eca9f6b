using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Text.Packs;

namespace UnitSelect;

/// <summary>An open voice file. Immutable and thread-safe; any number of synthesizers may share it.</summary>
public sealed class Voice : IDisposable
{
    private readonly Section _audio;

    // Only a compact voice has one.
    private readonly Table<FrameGroup>? _frameIndex;
    private volatile bool _isDisposed;

    private Voice(VoiceFile file)
    {
        File = file;
        Description = VoiceDescription.Decode(file.Bytes(Section.Description));
        Inventory = new Inventory(file, Description.Phones);
        Predictor = new Predictor(file.Bytes(Section.Predictor), Description.Phones.Count);
        Targets = new TargetBuilder(Inventory, Predictor);
        LanguagePack = Language == VoiceDescription.NoLanguage ? null : LanguagePack.Open(file.Bytes(Section.Language));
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

    internal VoiceFile File { get; }

    internal VoiceDescription Description { get; }

    internal Inventory Inventory { get; }

    internal Predictor Predictor { get; }

    internal TargetBuilder Targets { get; }

    internal LanguagePack? LanguagePack { get; }

    /// <summary>Maps a voice file. Replace it only by renaming another over it, never by writing to it.</summary>
    /// <exception cref="InputException">The file cannot be read, is damaged or is not a voice.</exception>
    public static Voice Open(string path) =>
        Open(VoiceFile.Open(path), file => file.VerifySection(file.Require(Section.Description)));

    /// <summary>
    /// Reads all of a voice file into memory and checks every checksum. The file may then be changed in any way.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, is damaged or is not a voice.</exception>
    public static Voice Load(string path) => Open(VoiceFile.Open(path, copy: true), file => file.Verify());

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

    private static Voice Open(VoiceFile file, Action<VoiceFile> verify)
    {
        try
        {
            return file.Guard(() =>
            {
                verify(file);
                return new Voice(file);
            });
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
