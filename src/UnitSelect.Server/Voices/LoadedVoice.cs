using UnitSelect.Server.Settings;

namespace UnitSelect.Server.Voices;

/// <summary>One version of a served voice, in memory until its last holder lets go. Thread-safe.</summary>
internal sealed class LoadedVoice
{
    private int _holders = 1;

    /// <summary>The caller holds it.</summary>
    /// <exception cref="InputException">The voice, its lexicon or its options cannot be used.</exception>
    public LoadedVoice(VoiceSource source)
    {
        // A mapped file would kill the server if someone copied a new voice over it.
        var voice = Voice.Load(source.Path, source.Lexicon);
        try
        {
            Options = source.Options(voice);
            Synthesizer = new Synthesizer(voice, Options);

            // Shows that it can read text before any client depends on it, and warms it up.
            Synthesizer.Synthesize("A trial, 12.");
            foreach (string warning in voice.Warnings.Concat(Synthesizer.Warnings))
            {
                source.Warn(warning);
            }
        }
        catch
        {
            voice.Dispose();
            throw;
        }
    }

    public SynthesisOptions Options { get; }

    public Synthesizer Synthesizer { get; }

    /// <summary>Only for a caller who knows that it is still held.</summary>
    public void Hold() => Interlocked.Increment(ref _holders);

    public void Release()
    {
        if (Interlocked.Decrement(ref _holders) == 0)
        {
            Synthesizer.Voice.Dispose();
        }
    }
}
