using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Units;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Compacting;

[Collection(nameof(TestVoice))]
public sealed class CompactVoiceTests(TestVoice test) : IDisposable
{
    private const string Text =
        "Dr. King took 1,204 blorptastic books on March 3rd. Is it $5? Oh, she sells; we buy: up, off, at, edge!";

    private readonly TemporaryFolder _folder = new();
    private readonly Voice _compact = Voice.Open(test.CompactPath);

    public void Dispose()
    {
        _compact.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void ItIsSmallerAndVerifies()
    {
        CliRun.Ok("verify", test.CompactPath);
        Assert.InRange(
            (double)_compact.File.Require(Section.Frames).Length / test.Voice.File.Require(Section.Audio).Length,
            0.05,
            0.2
        );
        Assert.Equal(Kept(test.Voice.Inventory), Kept(_compact.Inventory));

        // These two do not grow with the recordings.
        long constant =
            _compact.File.Require(Section.Language).Length + _compact.File.Require(Section.Predictor).Length;
        Assert.InRange(
            (double)(new FileInfo(test.CompactPath).Length - constant) / (new FileInfo(test.Path).Length - constant),
            0.1,
            1 / 3.0
        );
    }

    [Fact]
    public void ItChoosesTheUnitsThatThePlainVoiceDoes() =>
        Assert.Equal(
            Spoken.By(test.Voice, Text).Units.Select(unit => unit.Unit),
            Spoken.By(_compact, Text).Units.Select(unit => unit.Unit)
        );

    [Fact]
    public void EveryUnitIsNearItsRecording()
    {
        (AudioCursor exact, AudioCursor coded) = (test.Voice.OpenAudio(), _compact.OpenAudio());
        double[] decibels =
        [
            .. Kept(_compact.Inventory)
                .Select(unit =>
                {
                    long start = _compact.Inventory.Cuts[unit].Sample;
                    int length = (int)Math.Min(1600, _compact.Inventory.Cuts[unit + 1].Sample - start);
                    short[] original = [.. exact.Read(start, length)];
                    return Spoken.Decibels(original)
                        - Spoken.Decibels(original.Zip(coded.Read(start, length).ToArray(), (x, y) => (short)(x - y)));
                }),
        ];

        // Each of nearly three bits is worth 6 dB.
        Assert.InRange(decibels.Average(), 17, 60);
        Assert.InRange(decibels.Order().ElementAt(decibels.Length / 20), 6, 60);
    }

    [Fact]
    public void ReadsAreTheSameInAnyOrder()
    {
        var random = new Random(1);
        (AudioCursor inOrder, AudioCursor anyOrder) = (_compact.OpenAudio(), _compact.OpenAudio());
        short[] all = [.. Enumerable.Range(0, 100).SelectMany(block => inOrder.Read(1000 * block, 1000).ToArray())];
        Assert.Contains(all, sample => sample > 1000);
        for (int trial = 0; trial < 300; trial++)
        {
            (int first, int second, int length) = (random.Next(98_000), random.Next(98_000), random.Next(1601));
            ReadOnlySpan<short> earlier = anyOrder.Read(first, length),
                later = anyOrder.Read(second, length);
            Assert.True(
                earlier.SequenceEqual(all.AsSpan(first, length)) && later.SequenceEqual(all.AsSpan(second, length))
            );
        }
    }

    [Fact]
    public void ItStreamsIdentically()
    {
        var synthesizer = new Synthesizer(_compact);
        using SpeechStream stream = synthesizer.Start();
        List<short> streamed = [];
        foreach (char[] piece in Text.Chunk(5))
        {
            stream.Append(piece);
            streamed.AddRange(Spoken.Drain(stream, 77));
        }

        stream.Complete();
        Assert.Equal(synthesizer.Synthesize(Text), (short[])[.. streamed, .. Spoken.Drain(stream, 77)]);
    }

    [Fact]
    public void ItIsTheSameAtAnyThreadCount()
    {
        CliRun.Ok("build", test.UnseenFolder, "--compact", "--threads", "1", "-o", _folder["1.usv"]);
        CliRun.Ok("build", test.UnseenFolder, "--compact", "--threads", "2", "-o", _folder["2.usv"]);
        Assert.True(File.ReadAllBytes(_folder["1.usv"]).AsSpan().SequenceEqual(File.ReadAllBytes(_folder["2.usv"])));
    }

    [Fact]
    public void OneWithNoLanguageCanBeTunedAndEvaluated()
    {
        CliRun.Ok("align", test.UnseenFolder, "-o", _folder["labels"]);
        CliRun.Ok(
            "build",
            test.UnseenFolder,
            "--compact",
            "--language",
            "none",
            "--labels",
            _folder["labels"],
            "-o",
            _folder["v.usv"]
        );
        Assert.Contains(
            "20 trials on 2 recordings",
            CliRun.Ok("tune", _folder["v.usv"], "--trials", "20", "--store", "-o", _folder["w.toml"]).Output
        );
        Assert.Contains(
            "12 of these recordings are in the voice",
            CliRun.Ok("evaluate", _folder["v.usv"], test.UnseenFolder, "--labels", _folder["labels"]).Error
        );
        CliRun.Of("evaluate", _folder["v.usv"], test.UnseenFolder).AssertRefused("cannot read text");
    }

    [Theory]
    [InlineData(Section.Frames)]
    [InlineData(Section.FrameIndex)]
    public void DamagedBytesGetOneMessage(string name)
    {
        var random = new Random(1);
        Section section = _compact.File.Require(name);
        foreach (int spacing in (int[])[1, 7, 101])
        {
            byte[] bytes = File.ReadAllBytes(test.CompactPath);
            for (long at = 0; at < section.Length; at += spacing)
            {
                bytes[section.Offset + at] = (byte)random.Next(256);
            }

            File.WriteAllBytes(_folder["bad.usv"], bytes);
            CliRun.Of("verify", _folder["bad.usv"]).AssertRefused($"section '{name}' fails its checksum");
            CliRun.Of("speak", "-v", _folder["bad.usv"], Text, "-o", "-").AssertRefused("damaged");
        }
    }

    private static IEnumerable<int> Kept(Inventory inventory) =>
        Enumerable.Range(0, inventory.Units.Length).Where(unit => inventory.Units[unit].Slot != Unit.NoSlot);
}
