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
    /// Closes the file once the streams that are still open have been disposed. No new one can start.
    /// </summary>
    public void Dispose()
    {
        _isDisposed = true;
        File.Dispose();
    }

    /// <summary>Keeps the file mapped until the matching <see cref="Release"/>.</summary>
    internal void Retain()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        File.Mapping.Retain();
    }

    internal void Release() => File.Mapping.Release();

    internal AudioCursor OpenAudio() =>
        _frameIndex is { } index
            ? new CompactCursor(File.Mapping, _audio, index, 2 * AudioCursor.MarginMilliseconds * SampleRate / 1000)
            : new PcmCursor(File.Mapping, _audio);

    /// <summary>Any stretch of its recordings, which lie end to end.</summary>
    internal short[] ReadAudio(long start, long end)
    {
        AudioCursor audio = OpenAudio();
        short[] samples = new short[end - start];
        for (int done = 0, block = AudioCursor.Margin(SampleRate); done < samples.Length; done += block)
        {
            audio.Read(start + done, Math.Min(block, samples.Length - done)).CopyTo(samples.AsSpan(done));
        }

        return samples;
    }

    internal LanguagePack RequireLanguage() =>
        LanguagePack
        ?? throw InputException.In(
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
