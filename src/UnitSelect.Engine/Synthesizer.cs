using System.Buffers;
using System.Runtime.CompilerServices;
using UnitSelect.Dsp;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Targets;
using UnitSelect.Text.Layout;
using UnitSelect.Text.Markup;

namespace UnitSelect;

/// <summary>
/// Speaks text as mono 16-bit samples. Thread-safe; keep one, because it pools its scratch memory. However the text
/// is cut and the audio is read, the samples are the same.
/// </summary>
public sealed class Synthesizer
{
    private const int ChunksPerSecond = 10;
    private const int UsualSeconds = 4;

    private readonly FrontEnd _frontEnd;
    private readonly PipelinePool _pool;
    private readonly ProsodyControls _controls;
    private readonly Resampler? _resampler;

    /// <summary>Prepares to speak with a voice, which must stay open for as long as this is used.</summary>
    /// <exception cref="InputException">The language or the phone map is missing or malformed.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The sample rate, speed or pitch is not allowed.</exception>
    /// <exception cref="ObjectDisposedException">The voice has been disposed.</exception>
    public Synthesizer(Voice voice, SynthesisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(voice);
        Voice = voice;
        Weights = options?.Weights ?? voice.Weights;
        SampleRate = options?.SampleRate ?? voice.SampleRate;

        // The front end reads the voice's tables.
        using (voice.Lease())
        {
            _frontEnd = new FrontEnd(voice, options ?? new SynthesisOptions());
        }

        _pool = new PipelinePool(voice, Weights, _frontEnd);
        _controls = _frontEnd.ProsodyControls;
        _resampler = _pool.ResamplerFor(SampleRate);
    }

    private Synthesizer(Synthesizer original, int sampleRate, ProsodyControls controls)
    {
        Voice = original.Voice;
        Weights = original.Weights;
        SampleRate = sampleRate;
        _frontEnd = original._frontEnd;
        _pool = original._pool;
        _controls = controls;
        _resampler = _pool.ResamplerFor(sampleRate);
    }

    /// <summary>The repairs that do not fit the voice, each with its file and line.</summary>
    public IReadOnlyList<string> Warnings => _frontEnd.Repairs?.Warnings ?? [];

    /// <summary>The rate of the output, in hertz.</summary>
    public int SampleRate { get; }

    internal Voice Voice { get; }

    internal Weights Weights { get; }

    /// <summary>The tag of the language that it reads, or null if there is none.</summary>
    internal string? Language => _frontEnd.Pack?.Tag;

    /// <summary>
    /// A synthesizer that differs in the options that are not null. It shares this one's scratch memory, so it is cheap
    /// enough to make for one call. The filter of each distinct sample rate is kept, at up to half a megabyte.
    /// </summary>
    /// <param name="sampleRate">In hertz, from 4,000 to 192,000.</param>
    /// <param name="speed">From 0.5 to 2. It replaces this one's factor, and does not multiply it.</param>
    /// <param name="pitch">From 0.5 to 2. It too replaces this one's factor.</param>
    /// <exception cref="ArgumentOutOfRangeException">The sample rate, speed or pitch is not allowed.</exception>
    public Synthesizer With(int? sampleRate = null, double? speed = null, double? pitch = null) =>
        new(this, sampleRate ?? SampleRate, _controls.With(speed, pitch));

    /// <summary>All of the audio at once; empty if the text holds nothing to say.</summary>
    /// <exception cref="InputException">The voice has no language, or its file is damaged.</exception>
    public short[] Synthesize(string text, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Synthesize(text, InputFormat.Text, cancellationToken);
    }

    /// <summary>All of the audio for a text or a document.</summary>
    /// <exception cref="InputException">
    /// The input is malformed, or holds text and the voice has no language, or the voice file is damaged.
    /// </exception>
    public short[] Synthesize(string input, InputFormat format, CancellationToken cancellationToken = default)
    {
        using SpeechStream stream = Start(input, format);
        var samples = new ArrayBufferWriter<short>(UsualSeconds * SampleRate);
        while (!stream.IsFinished)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Span<short> oneSecond = samples.GetSpan(SampleRate)[..SampleRate];
            samples.Advance(stream.Read(oneSecond));
        }

        return samples.WrittenSpan.ToArray();
    }

    /// <summary>A stream that takes its text in pieces.</summary>
    /// <exception cref="ObjectDisposedException">The voice has been disposed.</exception>
    public SpeechStream Start()
    {
        MappingLease lease = Voice.Lease();
        try
        {
            return new SpeechStream(this, _pool.Take(_controls, _resampler), lease);
        }
        catch
        {
            lease.Dispose();
            throw;
        }
    }

    /// <summary>A stream of the whole of <paramref name="text"/>.</summary>
    /// <exception cref="InputException">The voice has no language.</exception>
    public SpeechStream Start(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Start(text, InputFormat.Text);
    }

    /// <summary>
    /// A stream of a whole text or document. A document is read at once, so its errors come before any audio.
    /// </summary>
    /// <exception cref="InputException">
    /// The input is malformed, or holds text and the voice has no language.
    /// </exception>
    public SpeechStream Start(string input, InputFormat format) => Start(input, format, "input");

    /// <summary>The audio in chunks of up to 0.1 s. Each chunk has memory of its own, and may be kept.</summary>
    /// <exception cref="InputException">
    /// While enumerating: the voice has no language, or its file is damaged.
    /// </exception>
    public IAsyncEnumerable<ReadOnlyMemory<short>> StreamAsync(
        string text,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(text);
        return StreamAsync(new[] { text }.ToAsyncEnumerable(), cancellationToken);
    }

    /// <summary>
    /// Speaks each sentence as soon as the pieces hold all of it. Each chunk has memory of its own, and may be kept.
    /// </summary>
    /// <exception cref="InputException">
    /// While enumerating: the voice has no language, or its file is damaged.
    /// </exception>
    public IAsyncEnumerable<ReadOnlyMemory<short>> StreamAsync(
        IAsyncEnumerable<string> pieces,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(pieces);
        return SpeakAsync(pieces, cancellationToken);
    }

    /// <exception cref="InputException">There is no language, so text cannot be read.</exception>
    internal void RequireLanguage() => _frontEnd.RequirePack();

    /// <summary>Messages call the input <paramref name="name"/>.</summary>
    internal SpeechStream Start(string input, InputFormat format, string name)
    {
        ArgumentNullException.ThrowIfNull(input);
        if (!Enum.IsDefined(format))
        {
            throw new ArgumentOutOfRangeException(nameof(format), format, "There is no such input format.");
        }

        if (format is InputFormat.Text or InputFormat.Literal)
        {
            SpeechStream stream = StartText(format);
            stream.Append(input);
            stream.Complete();
            return stream;
        }

        return StartScript(source => _frontEnd.Read(input, format, name, source.RequireText, _controls));
    }

    /// <summary>A stream that takes plain or literal text in pieces.</summary>
    /// <exception cref="InputException">There is no language.</exception>
    internal SpeechStream StartText(InputFormat format)
    {
        RequireLanguage();
        SpeechStream stream = Start();
        stream.Pipeline.Source.RequireText().Mode = format == InputFormat.Literal ? TextMode.Literal : TextMode.Plain;
        return stream;
    }

    /// <exception cref="InputException">A phone is unknown, or a limit is passed.</exception>
    internal SpeechStream Start(PhoneList phones) => StartScript(_ => _frontEnd.Arrange(phones, _controls));

    internal void Return(Pipeline pipeline) => _pool.Return(pipeline);

    private SpeechStream StartScript(Func<UtteranceSource, Script> read)
    {
        SpeechStream stream = Start();
        try
        {
            UtteranceSource source = stream.Pipeline.Source;
            source.Script = Voice.File.Guard(() => read(source));
            stream.Complete();
            return stream;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private async IAsyncEnumerable<ReadOnlyMemory<short>> SpeakAsync(
        IAsyncEnumerable<string> pieces,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        using SpeechStream stream = Start();
        short[] buffer = new short[SampleRate / ChunksPerSecond];
        await using var text = pieces.WithCancellation(cancellationToken).ConfigureAwait(false).GetAsyncEnumerator();
        while (!stream.IsFinished)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int count = stream.Read(buffer);
            if (count > 0)
            {
                yield return buffer.AsSpan(0, count).ToArray();
            }
            else if (!stream.IsFinished && await text.MoveNextAsync())
            {
                stream.Append(text.Current);
            }
            else
            {
                stream.Complete();
            }
        }
    }
}
