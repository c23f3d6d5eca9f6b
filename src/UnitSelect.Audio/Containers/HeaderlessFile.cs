using NAudio.Codecs;
using UnitSelect.Audio.Samples;
using UnitSelect.Dsp;

namespace UnitSelect.Audio.Containers;

/// <summary>
/// The bare samples that Asterisk stores. Any bytes decode, so only the extension can tell the format.
/// </summary>
internal static class HeaderlessFile
{
    private const string G722Extension = ".g722";
    private const int G722Rate = 16_000;
    private const int G722BitRate = 64_000;
    private const int G722SamplesPerByte = 2;
    private const int G722BlockBytes = 1 << 13;

    private static readonly (string Extension, PcmFormat Format)[] Formats =
    [
        (".sln48", new(48_000, Channels: 1, SampleCoding.Signed, Width: 2)),
        (".sln16", new(16_000, Channels: 1, SampleCoding.Signed, Width: 2)),
        (".sln", new(8_000, Channels: 1, SampleCoding.Signed, Width: 2)),
        (".ulaw", new(8_000, Channels: 1, SampleCoding.MuLaw, Width: 1)),
        (".alaw", new(8_000, Channels: 1, SampleCoding.ALaw, Width: 1)),
    ];

    public static IEnumerable<string> Extensions => Formats.Select(entry => entry.Extension).Append(G722Extension);

    public static bool IsG722(string path) => path.EndsWith(G722Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>Null for any other extension.</summary>
    public static AudioSource? Open(Stream stream, string path)
    {
        if (IsG722(path))
        {
            long length = G722SamplesPerByte * stream.Length;
            return new AudioSource(G722Rate, Channels: 1, length, IsLossless: false, G722Blocks(stream));
        }

        foreach ((string extension, PcmFormat format) in Formats)
        {
            if (path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
            {
                return format.Open(stream, start: 0, stream.Length);
            }
        }

        return null;
    }

    private static IEnumerable<Memory<float>> G722Blocks(Stream stream)
    {
        var codec = new G722Codec();
        var state = new G722CodecState(G722BitRate, G722Flags.None);
        byte[] coded = new byte[G722BlockBytes];
        short[] decoded = new short[G722SamplesPerByte * coded.Length];
        float[] samples = new float[decoded.Length];
        stream.Position = 0;
        for (int count = stream.Read(coded); count > 0; count = stream.Read(coded))
        {
            codec.Decode(state, decoded, coded, count);
            Pcm16.ToFloat(decoded, samples);
            yield return samples.AsMemory(0, G722SamplesPerByte * count);
        }
    }
}
