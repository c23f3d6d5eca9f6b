using System.Diagnostics.CodeAnalysis;
using NAudio.Wave;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Output;
using UnitSelect.Engine.Synthesis;

namespace UnitSelect;

/// <summary>
/// Text goes in, piece by piece, and samples come out as they are read. For one thread at a time. It keeps its voice's
/// file open until it has been read to its end, is disposed, or is collected as garbage. Disposing it also lets the
/// synthesizer use its scratch memory again.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "It is a stream, of samples rather than bytes.")]
public sealed class SpeechStream : IDisposable
{
    private readonly Synthesizer _synthesizer;
    private readonly MappingLease _lease;

    // It is null once the stream has been disposed.
    private Pipeline? _pipeline;
    private bool _isComplete;
    private bool _hasBeenRead;
    private bool _isReading;
    private bool _hasFailed;
    private bool _isInHandler;

    /// <summary>The stream takes over the pipeline, and the lease on the synthesizer's voice.</summary>
    internal SpeechStream(Synthesizer synthesizer, Pipeline pipeline, MappingLease lease)
    {
        _synthesizer = synthesizer;
        _pipeline = pipeline;
        _lease = lease;
    }

    /// <summary>
    /// Raised inside <see cref="Read"/> as each phone is finished; pauses are not reported. Subscribe before the first
    /// read.
    /// </summary>
    public event EventHandler<PhoneTiming>? PhoneSpoken;

    /// <summary>Raised inside <see cref="Read"/> as each word is finished. Subscribe before the first read.</summary>
    public event EventHandler<WordTiming>? WordSpoken;

    /// <summary>
    /// Raised inside <see cref="Read"/> for each SSML mark, at the latest when the word after it starts. Subscribe
    /// before the first read.
    /// </summary>
    public event EventHandler<MarkTiming>? MarkReached;

    /// <summary>In hertz.</summary>
    public int SampleRate => _synthesizer.SampleRate;

    /// <summary>Whether the text is complete and all of its audio has been read.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>
    /// What has not been followed so far: parts of a document, each with its line and column; pins that did not fit
    /// their words; and characters that were left out. They may quote control characters, so escape them for display.
    /// </summary>
    /// <exception cref="ObjectDisposedException">The stream has been disposed; take the list before that.</exception>
    public IReadOnlyList<string> Warnings => [.. Notices, .. Omitted("input")];

    /// <summary>The warnings of the document, then those of pins. The list only grows at its end.</summary>
    internal IReadOnlyList<string> Notices =>
        [.. Pipeline.Script?.Warnings ?? [], .. Pipeline.Speaker.Pins?.Warnings ?? []];

    /// <summary>Once the stream is finished, only a caller that keeps the voice open may use its search.</summary>
    internal Pipeline Pipeline => _pipeline ?? throw new ObjectDisposedException(nameof(SpeechStream));

    /// <summary>Adds text, which may stop anywhere, even inside a word.</summary>
    /// <exception cref="InvalidOperationException"><see cref="Complete"/> has been called.</exception>
    /// <exception cref="InputException">The voice has no language.</exception>
    public void Append(ReadOnlySpan<char> text)
    {
        if (_isComplete)
        {
            throw new InvalidOperationException("The text is already complete.");
        }

        Pipeline.Source.RequireText().Append(text);
    }

    /// <summary>Says that no more text follows, so that the last sentence can be spoken.</summary>
    public void Complete()
    {
        Pipeline.Source.Text?.Complete();
        _isComplete = true;
    }

    /// <summary>
    /// Returns how many samples it wrote. That is fewer than fit only if it is finished or waits for text.
    /// </summary>
    /// <exception cref="InputException">The voice file is damaged.</exception>
    /// <exception cref="InvalidOperationException">
    /// An event handler calls it, or an earlier read threw and so lost samples.
    /// </exception>
    public int Read(Span<short> samples)
    {
        Pipeline pipeline = RequireReadable();
        if (IsFinished)
        {
            return 0;
        }

        BeginRead(pipeline);
        try
        {
            return ReadFrom(pipeline, samples);
        }
        catch (Exception failure)
        {
            _hasFailed = true;
            if (!_isInHandler && VoiceFile.MayBeDamage(failure))
            {
                throw _synthesizer.Voice.File.Diagnose(failure);
            }

            throw;
        }
        finally
        {
            EndRead(pipeline);
        }
    }

    /// <summary>The same audio for NAudio. It ends when the text so far runs out, so complete the text first.</summary>
    public ISampleProvider ToSampleProvider() => new SpeechSampleProvider(this);

    /// <summary>From an event handler, it takes effect when that <see cref="Read"/> returns.</summary>
    public void Dispose()
    {
        Pipeline? pipeline = Interlocked.Exchange(ref _pipeline, null);
        if (pipeline is not null && !_isReading)
        {
            Close(pipeline);
        }
    }

    /// <summary>
    /// The warnings of what was left out of the text so far, which they call <paramref name="name"/>.
    /// </summary>
    internal List<string> Omitted(string name) => Pipeline.Source.Text?.DescribeOmissions(name) ?? [];

    private Pipeline RequireReadable()
    {
        if (_isReading)
        {
            throw new InvalidOperationException("An event handler cannot read the stream.");
        }

        Pipeline pipeline = Pipeline;
        if (_hasFailed)
        {
            throw new InvalidOperationException("An earlier read failed, so the stream cannot go on.");
        }

        // A finalizer can still reach a stream whose lease has been collected.
        ObjectDisposedException.ThrowIf(_lease.IsReleased && !IsFinished, this);
        return pipeline;
    }

    private void BeginRead(Pipeline pipeline)
    {
        bool hasHandlers = PhoneSpoken is not null || WordSpoken is not null || MarkReached is not null;
        if (hasHandlers && !_hasBeenRead)
        {
            ReportTimings(pipeline.Speaker);
        }

        _hasBeenRead = true;
        _isReading = true;
    }

    private int ReadFrom(Pipeline pipeline, Span<short> samples)
    {
        bool wasComplete = _isComplete;
        int count = pipeline.Read(samples, wasComplete);
        if (_isComplete && !wasComplete)
        {
            // A handler has completed the text, and the resampler still holds its end.
            count += pipeline.Read(samples[count..], textIsComplete: true);
        }

        IsFinished = _isComplete && count < samples.Length;
        return count;
    }

    private void EndRead(Pipeline pipeline)
    {
        _isReading = false;
        _isInHandler = false;
        if (_pipeline is null)
        {
            // A handler has disposed the stream.
            Close(pipeline);
        }
        else if (IsFinished)
        {
            // The pipeline is kept for its warnings, which do not need the voice.
            _lease.Dispose();
        }

        // The caller may have dropped the stream during the read, which the lease must outlive.
        GC.KeepAlive(_lease);
    }

    private void Close(Pipeline pipeline)
    {
        _lease.Dispose();
        _synthesizer.Return(pipeline);
    }

    private void ReportTimings(UtteranceSpeaker speaker)
    {
        Voice voice = _synthesizer.Voice;
        var timings = new TimingReporter(
            voice,
            speaker.Utterance,
            onPhone: phone => Raise(PhoneSpoken, phone),
            onWord: word => Raise(WordSpoken, word)
        );
        var marks = new MarkReporter(voice.SampleRate, speaker.Utterance, onMark: mark => Raise(MarkReached, mark));
        speaker.Observe(timings.Add);
        speaker.Observe(marks.Add);
        speaker.SilenceBegun = marks.AddSilence;
    }

    // The flag stays set if the handler throws, so that its failure is not blamed on the voice.
    private void Raise<T>(EventHandler<T>? handler, T timing)
    {
        _isInHandler = true;
        handler?.Invoke(this, timing);
        _isInHandler = false;
    }
}
