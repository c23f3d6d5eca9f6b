using System.Runtime.InteropServices;
using UnitSelect.Audio;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Audio;

/// <summary>A temporary folder in which other tools write audio for the reader.</summary>
internal sealed class AudioFolder : IDisposable
{
    /// <summary>An ID3v2 tag of 4 bytes.</summary>
    public static readonly byte[] LeadingTag = [.. "ID3"u8, 4, 0, 0, 0, 0, 0, 4, 0, 0, 0, 0];

    public static readonly byte[] TrailingTag = [.. "TAG"u8, .. new byte[125]];

    private readonly TemporaryFolder _folder = new();

    public string this[string name] => _folder[name];

    public void Dispose() => _folder.Dispose();

    /// <summary>Runs a command line in which a word that starts with @ is a file in the folder.</summary>
    public void Run(string command)
    {
        string[] words =
        [
            .. command
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word[0] == '@' ? this[word[1..]] : word),
        ];
        Outside.Run(words[0], words[1..]);
    }

    /// <summary>A different sawtooth in each channel, with sharp onsets, in sox's <paramref name="format"/>.</summary>
    public void Synthesize(string name, string format, string seconds = "0.6") =>
        Run(
            $"sox -R -n {format} @{name} synth {seconds} sawtooth 220 sawtooth 330 "
                + $"synth {seconds} square amod 5 square amod 5 vol 0.5"
        );

    /// <summary>Every channel as the reader decodes it, interleaved.</summary>
    public float[] Ours(string name) =>
        AudioReader.Open<float[]>(this[name], source => [.. source.Blocks.SelectMany(block => block.ToArray())]);

    public float[] BySox(string name)
    {
        Run($"sox @{name} @sox.f64");
        return
        [
            .. MemoryMarshal
                .Cast<byte, double>(File.ReadAllBytes(this["sox.f64"]).AsSpan())
                .ToArray()
                .Select(value => (float)value),
        ];
    }

    public byte[] Bytes(string name) => File.ReadAllBytes(this[name]);

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return name;
    }

    public string Refusal(string name) => Assert.Throws<InputException>(() => AudioReader.Read(this[name])).Message;
}
