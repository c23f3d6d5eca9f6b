using System.Diagnostics.CodeAnalysis;
using NAudio.Wave;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Output;
using UnitSelect.Engine.Synthesis;

namespace UnitSelect;

/// <summary>
/// Text goes in, piece by piece, and samples come out as they are read. For one thread at a time. It keeps its voice's
/// file open until it is disposed.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "It is a stream, of samples rather than bytes.")]
public sealed class SpeechStream : IDisposable
{
    private readonly Synthesizer _synthesizer;
    private Pipeline? _pipeline;
    private bool _isComplete;
    private bool _hasBeenRead;
    private bool _isReading;
    private bool _hasFailed;
    private bool _isInHandler;

    internal SpeechStream(Synthesizer synthesizer, Pipeline pipeline) =>
        (_synthesizer, _pipeline) = (synthesizer, pipeline);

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

        Pipeline.RequireText().Append(text);
    }

    /// <summary>Says that no more text follows, so that the last sentence can be spoken.</summary>
    public void Complete()
    {
        Pipeline.Text?.Complete();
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
        Pipeline pipeline = _isReading
            ? throw new InvalidOperationException("An event handler cannot read the stream.")
            : Pipeline;
        if (_hasFailed)
        {
            throw new InvalidOperationException("An earlier read failed, so the stream cannot go on.");
        }

        if (!_hasBeenRead && (PhoneSpoken is not null || WordSpoken is not null || MarkReached is not null))
        {
            ReportTimings(pipeline.Speaker);
        }

        // It counts as failed until it returns.
        _hasBeenRead = _isReading = _hasFailed = true;
        try
        {
            bool wasComplete = _isComplete;
            int count = pipeline.Read(samples, wasComplete);
            if (_isComplete && !wasComplete)
            {
                // A handler has completed the text, and the resampler still holds its end.
                count += pipeline.Read(samples[count..], textIsComplete: true);
            }

            IsFinished |= _isComplete && count < samples.Length;
            _hasFailed = false;
            return count;
        }
        catch (Exception failure) when (!_isInHandler && VoiceFile.IsDamage(failure))
        {
            throw VoiceFile.Damaged(_synthesizer.Voice.File.Path, failure);
        }
        finally
        {
            _isReading = _isInHandler = false;
            if (_pipeline is null)
            {
                _synthesizer.Return(pipeline);
            }
        }
    }

    /// <summary>The same audio for NAudio. It ends when the text so far runs out, so complete the text first.</summary>
    public ISampleProvider ToSampleProvider() => new SpeechSampleProvider(this);

    /// <summary>From an event handler, it takes effect when that <see cref="Read"/> returns.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _pipeline, null) is { } pipeline && !_isReading)
        {
            _synthesizer.Return(pipeline);
        }
    }

    /// <summary>
    /// The warnings of what was left out of the text so far, which they call <paramref name="name"/>.
    /// </summary>
    internal List<string> Omitted(string name) => Pipeline.Text is { } text ? Omissions.Describe(name, text) : [];

    private void ReportTimings(UtteranceSpeaker speaker)
    {
        var marks = new MarkReporter(_synthesizer.Voice.SampleRate, speaker.Utterance, mark =>
            Raise(MarkReached, mark)
        );
        speaker.Observe(
            new TimingReporter(
                _synthesizer.Voice,
                speaker.Utterance,
                phone => Raise(PhoneSpoken, phone),
                word => Raise(WordSpoken, word)
            ).Add
        );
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
