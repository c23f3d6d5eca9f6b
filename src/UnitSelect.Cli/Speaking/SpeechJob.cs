using UnitSelect.Cli.Terminals;
using UnitSelect.Engine.Output;
using UnitSelect.Files;

namespace UnitSelect.Cli.Speaking;

/// <summary>Speaks text into an audio file or stream, with the side files that were asked for. Thread-safe.</summary>
internal sealed class SpeechJob(Synthesizer synthesizer, AudioFormat format, Terminal terminal)
{
    // A pipe gets small chunks, so that a listener hears the first one early.
    private const int FileChunk = 1 << 15;
    private const int PipeChunk = 1 << 11;

    public OutputFile? Trace { get; init; }

    public IReadOnlyList<OutputFile> Timings { get; init; } = [];

    public CancellationToken Cancellation { get; init; }

    public void ToFile(SpeechInput input, OutputFile file) => file.Write(stream => ToStream(input, stream, file.Path));

    /// <summary>Warnings call the stream <paramref name="name"/>.</summary>
    public void ToStream(SpeechInput input, Stream output, string name)
    {
        Cancellation.ThrowIfCancellationRequested();
        using SpeechStream speech = input.Start(synthesizer, out IEnumerable<string> pieces);
        List<string> early = [.. speech.Notices];
        early.ForEach(terminal.Warn);
        long samples = 0;
        Action speak = () => samples = Speak(speech, pieces, output);
        if (Trace is not null)
        {
            Action inner = speak;
            speak = () => Trace.Write(file => TraceJson.Write(file, synthesizer.Voice, speech.Pipeline.Speaker, inner));
        }

        foreach (OutputFile timings in Timings)
        {
            Action inner = speak;
            speak = () =>
                timings.Write(file => TimingsFile.Write(file, timings.Path, synthesizer.Voice, speech, inner));
        }

        speak();
        terminal.WarnOfAll(speech.Notices.Skip(early.Count));
        speech.Omitted(name).ForEach(terminal.Warn);
        if (samples == 0)
        {
            terminal.Warn($"{name}: the text has nothing to say, so the audio is empty");
        }
    }

    private long Speak(SpeechStream speech, IEnumerable<string> pieces, Stream output)
    {
        AudioWriter writer = format.IsRaw
            ? AudioWriter.Raw(output, format.Encoding)
            : AudioWriter.Wav(output, speech.SampleRate, format.Encoding);
        short[] chunk = new short[output.CanSeek ? FileChunk : PipeChunk];
        long samples = 0;
        void Drain()
        {
            for (int count; (count = speech.Read(chunk)) > 0; samples += count)
            {
                Cancellation.ThrowIfCancellationRequested();
                writer.Write(chunk.AsSpan(0, count));
            }
        }

        foreach (string piece in pieces)
        {
            speech.Append(piece);
            Drain();
        }

        speech.Complete();
        Drain();
        writer.Finish();
        return samples;
    }
}
