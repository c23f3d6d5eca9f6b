using UnitSelect.Audio;
using UnitSelect.Audio.Samples;

namespace UnitSelect.Tests.Audio;

/// <summary>Each format against the tool that people write it with.</summary>
public sealed class FormatTests : IDisposable
{
    private readonly AudioFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData("a.wav", "-e unsigned -b 8", 1, 8_000)]
    [InlineData("a.wav", "-b 16", 2, 44_100)]
    [InlineData("a.wav", "-b 24", 3, 96_000)]
    [InlineData("a.wav", "-e signed -b 32", 2, 22_050)]
    [InlineData("a.wav", "-e float -b 32", 2, 48_000)]
    [InlineData("a.wav", "-e float -b 64", 1, 16_000)]
    [InlineData("a.wav", "-e mu-law", 1, 8_000)]
    [InlineData("a.wav", "-e a-law", 2, 8_000)]
    [InlineData("a.aiff", "-b 8", 1, 11_025)]
    [InlineData("a.aiff", "-b 24", 2, 44_100)]
    [InlineData("a.aifc", "-b 16", 1, 48_000)]
    [InlineData("a.aifc", "-e float -b 32", 2, 16_000)]
    [InlineData("a.sln", "", 1, 8_000)]
    public void ReadsWhatSoxReads(string name, string coding, int channels, int rate)
    {
        _folder.Synthesize(name, $"{coding} -c {channels} -r {rate}");
        AssertClose(_folder.BySox(name), _folder.Ours(name), 1e-7);
        _folder.Run($"sox @{name} -e float -b 32 @mono.wav remix -");
        AssertClose(_folder.BySox("mono.wav"), AudioReader.Decode(_folder[name]).Samples, 1e-6);
        Assert.Equal(rate, AudioReader.SampleRateOrZero(_folder[name]));
        Assert.Equal(0.6, AudioReader.SecondsOrZero(_folder[name]), 0.001);
    }

    [SkippableFact]
    public void ReadsWhatFfmpegWrites()
    {
        _folder.Synthesize("a.wav", "-b 16 -c 2 -r 16000");
        _folder.Run(
            "ffmpeg -i @a.wav -rf64 always @rf64.wav -c:a pcm_s16le @sowt.aiff -seekable 0 @piped.wav "
                + "-seekable 0 -rf64 always @piped64.wav "
                + "-seekable 0 @piped.aiff -seekable 0 @piped.flac -c:a alac @-lossless:1.m4a"
        );
        float[] expected = _folder.BySox("a.wav");
        Assert.All(
            ["rf64.wav", "sowt.aiff", "piped.wav", "piped64.wav", "piped.aiff", "piped.flac", "-lossless:1.m4a"],
            name => Assert.Equal(expected, _folder.Ours(name))
        );
        Assert.Equal(0.6, AudioReader.SecondsOrZero(_folder["piped.flac"]), 0.001);
    }

    [SkippableTheory]
    [InlineData(8_000, 1, "-b 32")]
    [InlineData(11_025, 1, "-b 32")]
    [InlineData(22_050, 2, "-V 4")]
    [InlineData(44_100, 1, "-p")]
    [InlineData(48_000, 2, "-V 2 --lowpass 15 --resample 48 --add-id3v2 --tt Title")]
    public void Mp3IsWhatLameDecodesAndAsLongAsItsSource(int rate, int channels, string options)
    {
        _folder.Synthesize("a.wav", $"-b 16 -c {channels} -r {rate}");
        _folder.Run($"lame {options} @a.wav @a.mp3");
        _folder.Run("lame --decode @a.mp3 @lame.wav");
        float[] ours = _folder.Ours("a.mp3");
        Assert.Equal(_folder.BySox("a.wav").Length, ours.Length);
        AssertClose(_folder.BySox("lame.wav"), ours, 1e-4);
    }

    [SkippableFact]
    public void Mp3MayHaveTagsButNoHole()
    {
        _folder.Synthesize("a.wav", "-b 16 -c 1 -r 44100");
        _folder.Run("lame -t @a.wav @a.mp3");
        byte[] plain = _folder.Bytes("a.mp3");
        Assert.Equal(
            _folder.Ours("a.mp3"),
            _folder.Ours(
                _folder.Write(
                    "b.mp3",
                    [.. AudioFolder.LeadingTag, 0, 0, .. plain, .. "APETAGEX"u8, .. AudioFolder.TrailingTag]
                )
            )
        );
        Assert.Contains(
            "damaged",
            _folder.Refusal(_folder.Write("b.mp3", [.. plain[..1_000], .. new byte[500], .. plain[1_000..]]))
        );
    }

    [SkippableTheory]
    [InlineData(8_000, 1, "0.01")]
    [InlineData(16_000, 1, "3.2")]
    [InlineData(44_100, 2, "0.6")]
    public void VorbisIsWhatOggdecDecodes(int rate, int channels, string seconds)
    {
        _folder.Synthesize("a.wav", $"-b 16 -c {channels} -r {rate}", seconds);
        _folder.Run("oggenc @a.wav -o @a.ogg");
        _folder.Run("oggdec @a.ogg -o @oggdec.wav");
        AssertClose(_folder.BySox("oggdec.wav"), _folder.Ours("a.ogg"), 1e-4);
    }

    [SkippableTheory]
    [InlineData("a.m4a", "", 16_000)]
    [InlineData("a.opus", "", 48_000)]
    [InlineData("a.wav", "-c:a adpcm_ms", 16_000)]
    public void OtherFormatsGoThroughFfmpeg(string name, string options, int rate)
    {
        _folder.Synthesize("source.wav", "-b 16 -c 1 -r 16000");
        _folder.Run($"ffmpeg -i @source.wav {options} @{name}");
        AudioClip clip = AudioReader.Read(_folder[name]);
        double energy = _folder.BySox("source.wav").Sum(value => value * value) / 16_000;
        Assert.Equal(rate, clip.SampleRate);
        Assert.Equal(energy, clip.Samples.Sum(value => value * value) / rate, 0.2 * energy);
        Assert.Contains("cut short", _folder.Refusal(_folder.Write(name, _folder.Bytes(name)[..^1_000])));
    }

    [SkippableFact]
    public void ACompressedWavMayComeFromAPipe()
    {
        _folder.Synthesize("a.wav", "-e ms-adpcm -c 1 -r 16000");
        byte[] bytes = _folder.Bytes("a.wav");
        BitConverter.GetBytes(0x7FFF_F000).CopyTo(bytes, bytes.AsSpan().IndexOf("data"u8) + 4);
        BitConverter.GetBytes(int.MaxValue).CopyTo(bytes, bytes.AsSpan().IndexOf("fact"u8) + 8);
        AssertClose(_folder.BySox("a.wav"), _folder.Ours(_folder.Write("piped.wav", bytes)), 0.01);
    }

    [SkippableFact]
    public void APlaylistIsNotFollowed()
    {
        _folder.Synthesize("a.wav", "-b 16 -c 1 -r 16000");
        _folder.Write("list.m4a", [.. "ffconcat version 1.0\nfile a.wav\n"u8]);
        _folder.Run("ffprobe @list.m4a");
        Assert.Contains("no audio in a format", _folder.Refusal("list.m4a"));
    }

    private static void AssertClose(float[] expected, float[] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.InRange(expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max(), 0, tolerance);
    }
}
