using System.Runtime.InteropServices;
using UnitSelect.Engine.Synthesis;

namespace UnitSelect.Tests.Support;

/// <summary>The audio of a text, and the units that were chosen for it.</summary>
internal sealed record Spoken(short[] Samples, List<SpokenUnit> Units)
{
    public static Spoken By(Voice voice, string text, Weights? weights = null)
    {
        using SpeechStream stream = new Synthesizer(voice, new SynthesisOptions { Weights = weights }).Start(text);
        List<SpokenUnit> units = [];
        stream.Pipeline.Speaker.Observe(units.Add);
        return new Spoken([.. Drain(stream, 4096)], units);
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

    public static double Decibels(IEnumerable<short> samples) => 10 * Math.Log10(samples.Average(sample => (double)sample * sample));
}
