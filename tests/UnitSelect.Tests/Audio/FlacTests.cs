using UnitSelect.Audio.Containers;

namespace UnitSelect.Tests.Audio;

public sealed class FlacTests : IDisposable
{
    private readonly AudioFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData(8, 1, 8_000, "-0 -b 192")]
    [InlineData(16, 1, 11_025, "-5 -b 100")]
    [InlineData(16, 2, 44_100, "-8")]
    [InlineData(16, 2, 12_000, "-l 0 -m -b 1000")]
    [InlineData(24, 2, 96_000, "--lax -l 32 -m -b 2048")]
    [InlineData(24, 6, 37_800, "-3")]
    [InlineData(32, 2, 48_000, "-8 -b 1152")]
    public void GivesBackEverySampleThatFlacEncoded(int depth, int channels, int rate, string options)
    {
        int[] samples = Material(channels);
        _folder.Write("a.raw", [.. samples.SelectMany(sample => BitConverter.GetBytes(sample)[(4 - (depth / 8))..])]);
        _folder.Run(
            $"flac {options} --force-raw-format --endian=little --sign=signed "
                + $"--bps={depth} --channels={channels} --sample-rate={rate} @a.raw -o @a.flac"
        );
        float[] expected = [.. samples.Select(sample => (sample >> (32 - depth)) / (float)(1L << (depth - 1)))];
        Assert.Equal(expected, _folder.Ours("a.flac"));

        byte[] unknownLength = _folder.Bytes("a.flac");
        unknownLength.AsSpan(22, 4).Clear();
        Assert.Equal(
            expected,
            _folder.Ours(
                _folder.Write("b.flac", [.. AudioFolder.LeadingTag, .. unknownLength, .. AudioFolder.TrailingTag])
            )
        );
    }

    [SkippableFact]
    public void ReadsWhatOnlyOtherEncodersWrite()
    {
        // A frame numbered by sample, of 16 samples, with a first-order predictor and residuals stored plainly in 8 and
        // in 0 bits.
        byte[] header = [0xFF, 0xF9, 0x60, 0x08, 0, 15];
        string subframe =
            $"0{9:b6}0{1000:b16}00{1:b4}1111{8:b5}{string.Concat(Enumerable.Repeat($"{(sbyte)-3:b8}", 7))}1111{0:b5}";
        byte[] frame =
        [
            .. header,
            .. Check(header, 8, 0x07),
            .. subframe.Chunk(8).Select(bits => Convert.ToByte(new string(bits).PadRight(8, '0'), 2)),
        ];
        _folder.Write(
            "a.flac",
            [
                .. "fLaC"u8,
                0x80,
                0,
                0,
                34,
                0,
                16,
                0,
                32,
                .. new byte[6],
                0x03,
                0xE8,
                0,
                0xF0,
                0,
                0,
                0,
                16,
                .. new byte[16],
                .. frame,
                .. Check(frame, 16, 0x8005),
            ]
        );
        _folder.Run("flac -d @a.flac -o @a.wav");
        Assert.Equal(_folder.BySox("a.wav"), _folder.Ours("a.flac"));
    }

    [SkippableFact]
    public void AnyFlippedBitInAFrameIsNoticed()
    {
        _folder.Synthesize("a.flac", "-b 16 -c 2 -r 8000", "0.02");
        byte[] whole = _folder.Bytes("a.flac");
        int start = whole.AsSpan(42).IndexOf<byte>([0xFF, 0xF8]) + 42;
        for (int at = start; at < whole.Length; at++)
        {
            _folder.Write("b.flac", [.. whole[..at], (byte)(whole[at] ^ (1 << (at % 8))), .. whole[(at + 1)..]]);
            Assert.Matches("damaged|cut short", _folder.Refusal("b.flac"));
        }
    }

    private static byte[] Check(byte[] bytes, int bits, uint polynomial) =>
        [.. BitConverter.GetBytes(bytes.Aggregate(0u, new Crc(bits, polynomial).Add)).Reverse().Take(bits / 8)];

    // Stretches that make an encoder choose each kind of subframe, wasted bits, and each way to code stereo.
    private static int[] Material(int channels)
    {
        var random = new Random(1);
        int Noise(int shift) => (int)random.NextInt64() >> shift;
        Func<int, int, int, int>[] stretches =
        [
            (_, _, _) => -12 << 24,
            (_, _, _) => Noise(0),
            (tone, _, _) => tone & ~0x03FF_FFFF,
            (tone, channel, shared) => tone + (channel * shared),
            (tone, channel, shared) => tone + ((1 - (channel % 2)) * shared),
            (tone, channel, shared) => channel % 2 == 0 ? tone + shared : tone - shared,
        ];
        return
        [
            .. stretches.SelectMany(stretch =>
                Enumerable
                    .Range(0, 4_099)
                    .SelectMany(at =>
                    {
                        int tone = (int)(1e9 * Math.Sin(at * 0.05)) + Noise(10),
                            shared = Noise(6);
                        return Enumerable.Range(0, channels).Select(channel => stretch(tone, channel, shared));
                    })
            ),
        ];
    }
}
