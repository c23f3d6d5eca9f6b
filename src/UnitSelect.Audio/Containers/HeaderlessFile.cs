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
    private const int G722BlockBytes = 1 << 13;

    private static readonly (string Extension, PcmFormat Format)[] Formats =
    [
        (".sln48", new(48_000, 1, SampleCoding.Signed, 2)),
        (".sln16", new(16_000, 1, SampleCoding.Signed, 2)),
        (".sln", new(8_000, 1, SampleCoding.Signed, 2)),
        (".ulaw", new(8_000, 1, SampleCoding.MuLaw, 1)),
        (".alaw", new(8_000, 1, SampleCoding.ALaw, 1)),
    ];

    public static IEnumerable<string> Extensions => Formats.Select(entry => entry.Extension).Append(G722Extension);

    public static bool IsG722(string path) => path.EndsWith(G722Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>Null for any other extension.</summary>
    public static AudioSource? Open(Stream stream, string path) =>
        IsG722(path)
            ? new AudioSource(G722Rate, 1, 2 * stream.Length, IsLossless: false, G722Blocks(stream))
            : Formats
                .FirstOrDefault(entry => path.EndsWith(entry.Extension, StringComparison.OrdinalIgnoreCase))
                .Format?.Open(stream, 0, stream.Length);

    // Each byte is two samples.
    private static IEnumerable<Memory<float>> G722Blocks(Stream stream)
    {
        var codec = new G722Codec();
        var state = new G722CodecState(G722BitRate, G722Flags.None);
        byte[] coded = new byte[G722BlockBytes];
        short[] decoded = new short[2 * coded.Length];
        float[] samples = new float[decoded.Length];
        stream.Position = 0;
        while (stream.Read(coded) is > 0 and int count)
        {
            codec.Decode(state, decoded, coded, count);
            Pcm16.ToFloat(decoded, samples);
            yield return samples.AsMemory(0, 2 * count);
        }
    }
}
