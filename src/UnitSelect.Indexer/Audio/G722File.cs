using NAudio.Codecs;

namespace UnitSelect.Indexer.Audio;

/// <summary>Headerless G.722 at 64 kbit/s, as Asterisk stores it: each byte is two samples.</summary>
internal static class G722File
{
    public const string Extension = ".g722";
    public const int SampleRate = 16_000;

    private const int BitRate = 64_000;
    private const int MaxBytes = 1 << 29;

    public static AudioClip Read(Stream stream, string path)
    {
        if (stream.Length > MaxBytes)
        {
            throw InputException.In(path, "the recording is too long; split it");
        }

        byte[] coded = new byte[stream.Length];
        stream.ReadExactly(coded);

        // Any bytes decode, so a renamed file would pass as loud noise.
        if (coded.AsSpan().StartsWith("RIFF"u8))
        {
            throw InputException.In(path, "is a WAV file, not headerless G.722; rename it to .wav");
        }

        short[] decoded = new short[2 * coded.Length];
        new G722Codec().Decode(new G722CodecState(BitRate, G722Flags.None), decoded, coded, coded.Length);
        return new AudioClip(Array.ConvertAll(decoded, value => value / 32768f), SampleRate);
    }
}
