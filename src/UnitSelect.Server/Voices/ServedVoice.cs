using UnitSelect.Server.Settings;

namespace UnitSelect.Server.Voices;

/// <summary>A name and the latest good version of its voice. Thread-safe.</summary>
internal sealed class ServedVoice : IDisposable
{
    private readonly Lock _lock = new();
    private volatile LoadedVoice _current;
    private bool _isDisposed;

    /// <exception cref="InputException">The voice cannot be served.</exception>
    public ServedVoice(VoiceSource source)
    {
        Source = source;
        FirstStamp = source.Stamp();
        _current = new LoadedVoice(source);
    }

    public VoiceSource Source { get; }

    /// <summary>The source's stamp from just before it was first loaded.</summary>
    public string FirstStamp { get; }

    public string Name => Source.Name;

    public int SampleRate => _current.Synthesizer.SampleRate;

    public float MedianHertz => _current.Synthesizer.Voice.Description.Scales.MedianHertz;

    /// <summary>The language that it reads, as clients name it; <c>und</c> for a voice built from letters.</summary>
    public string Language => ClientLanguage(_current.Synthesizer.Language!);

    /// <summary>Regions and scripts are not compared: en_GB, en-US and en are one.</summary>
    public bool Speaks(string locale) => Primary(locale).Equals(Primary(Language), StringComparison.OrdinalIgnoreCase);

    /// <summary>The latest version, which stays usable until the caller releases it.</summary>
    public LoadedVoice Hold()
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            _current.Hold();
            return _current;
        }
    }

    /// <summary>If it fails, the old version stays.</summary>
    /// <exception cref="InputException">The new version cannot be served.</exception>
    public void Reload()
    {
        var fresh = new LoadedVoice(Source);
        LoadedVoice old;
        lock (_lock)
        {
            old = _current;
            _current = fresh;
        }

        old.Release();
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
        }

        _current.Release();
    }

    // Clients know neither a prefix that ends in a colon nor a variant after a plus sign: "espeak:de+f2" is "de".
    private static string ClientLanguage(string tag)
    {
        if (tag == "letters")
        {
            return "und";
        }

        string withoutPrefix = tag[(tag.IndexOf(':') + 1)..];
        return withoutPrefix.Split('+')[0];
    }

    private static string Primary(string locale) => locale.Split('_', '-')[0];
}
