using System.Buffers.Binary;
using UnitSelect.Audio;

namespace UnitSelect.Tests.Audio;

public sealed class DamagedAudioTests : IDisposable
{
    private readonly AudioFolder _folder = new();

    // With the bytes that name the codec: a change there would test ffmpeg.
    public static TheoryData<string, int[]> Files =>
        new()
        {
            { "a.wav", [8, 9, 10, 11, 20, 21, 44, 45] },
            { "a.aiff", [8, 9, 10, 11] },
            { "a.flac", [] },
            { "a.mp3", [] },
            { "a.ogg", [] },
        };

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData("a.aiff")]
    [InlineData("a.flac")]
    [InlineData("a.mp3")]
    [InlineData("a.ogg")]
    public void AFileCutAnywhereIsSaidToBeCutShort(string name)
    {
        byte[] whole = Make(name);
        for (int length = 1; length < whole.Length; length += 1 + (length / 20))
        {
            Assert.Contains("cut short", _folder.Refusal(_folder.Write(name, whole[..length])));
        }
    }

    [SkippableTheory]
    [MemberData(nameof(Files))]
    public void DamageGivesAudioOrAnInputErrorInLittleMemory(string name, int[] spared)
    {
        byte[] whole = Make(name);
        var random = new Random(1);
        for (int run = 0; run < 200; run++)
        {
            byte[] bytes = [.. whole];
            for (int change = 0; change < 3; change++)
            {
                int at = random.Next(4, run % 2 == 0 ? 80 : bytes.Length);
                bytes[at] = spared.Contains(at)
                    ? bytes[at]
                    : random.GetItems<byte>([0, 0xFF, (byte)random.Next(256)], 1)[0];
            }

            string path = _folder[_folder.Write(name, bytes)];
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? failure = Record.Exception(() => Assert.NotEmpty(AudioReader.Read(path).Samples));
            Assert.True(failure is null or InputException, failure?.ToString());
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 << 20);
        }
    }

    [SkippableFact]
    public void AClaimOfHoursReservesNoMemory()
    {
        byte[] bytes = Make("a.flac");
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(22), 3 * 3600 * 22_050);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("cut short", _folder.Refusal(_folder.Write("a.flac", bytes)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 << 20);
    }

    private byte[] Make(string name)
    {
        _folder.Synthesize("source.wav", "-b 24 -c 2 -r 22050", "0.1");
        _folder.Run(name == "a.mp3" ? "lame @source.wav @a.mp3" : $"sox -R @source.wav @{name}");
        return _folder.Bytes(name);
    }
}
