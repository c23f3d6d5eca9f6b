using System.Runtime.InteropServices;
using UnitSelect.Engine.Synthesis;

namespace UnitSelect.Tests.Support;

/// <summary>The audio of a text, and the units that were chosen for it.</summary>
internal sealed record Spoken(short[] Samples, List<SpokenUnit> Units)
{
    public List<WordTiming> Words { get; } = [];

    public List<MarkTiming> Marks { get; } = [];

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public static Spoken By(Voice voice, string text, Weights? weights = null) =>
        With(voice, text, new SynthesisOptions { Weights = weights });

    public static Spoken With(
        Voice voice,
        string input,
        SynthesisOptions? options = null,
        InputFormat format = InputFormat.Text
    )
    {
        using SpeechStream stream = new Synthesizer(voice, options).Start(input, format);
        var spoken = new Spoken([], []) { Warnings = stream.Warnings };
        stream.Pipeline.Speaker.Observe(spoken.Units.Add);
        stream.WordSpoken += (_, word) => spoken.Words.Add(word);
        stream.MarkReached += (_, mark) => spoken.Marks.Add(mark);
        return spoken with { Samples = [.. Drain(stream, 4096)] };
    }

    /// <summary>All that can be read for now.</summary>
    public static List<short> Drain(SpeechStream stream, int bufferLength)
    {
        (List<short> samples, short[] buffer) = ([], new short[bufferLength]);
        while (stream.Read(buffer) is > 0 and int count)
        {
            samples.AddRange(buffer.AsSpan(0, count));
        }

        return samples;
    }

    public static short[] FromBytes(ReadOnlySpan<byte> bytes) => MemoryMarshal.Cast<byte, short>(bytes).ToArray();

    public static double Decibels(IEnumerable<short> samples) =>
        10 * Math.Log10(samples.Average(sample => (double)sample * sample));
}
