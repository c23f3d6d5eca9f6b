using UnitSelect.Dsp;
using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Units;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Compacting;

[Collection(nameof(TestVoice))]
public sealed class CompactVoiceTests(TestVoice test) : IDisposable
{
    private const string Text = "Dr. King took 1,204 blorptastic books on March 3rd. Is it $5? Oh, she sells; we buy: up, off, at, edge!";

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
        Assert.InRange((double)_compact.File.Require(Section.Frames).Length / test.Voice.File.Require(Section.Audio).Length, 0.05, 0.2);
        Assert.InRange(Kept(_compact.Inventory).Count(), 1, Kept(test.Voice.Inventory).Count() - 1);

        // These two do not grow with the recordings.
        long constant = _compact.File.Require(Section.Language).Length + _compact.File.Require(Section.Predictor).Length;
        Assert.InRange((double)(new FileInfo(test.CompactPath).Length - constant) / (new FileInfo(test.Path).Length - constant), 0.1, 1 / 3.0);
    }

    [Fact]
    public void ItKeepsThreeOfEveryDiphone()
    {
        static Dictionary<(byte, byte), int> Diphones(Inventory inventory)
        {
            bool IsThere(int unit) => inventory.Contexts[unit / 2].IsPause || inventory.Units[unit].Slot != Unit.NoSlot;
            return Enumerable.Range(1, inventory.Contexts.Length - 1).Where(phone => IsThere((2 * phone) - 1) && IsThere(2 * phone))
                .CountBy(phone => (inventory.PhoneOf((2 * phone) - 1), inventory.PhoneOf(2 * phone))).ToDictionary();
        }

        Dictionary<(byte, byte), int> kept = Diphones(_compact.Inventory);
        Assert.All(Diphones(test.Voice.Inventory), all => Assert.InRange(kept[all.Key], Math.Min(3, all.Value), all.Value));
    }

    [Fact]
    public void EveryKeptUnitIsNearItsRecording()
    {
        (AudioCursor exact, AudioCursor coded) = (test.Voice.OpenAudio(), _compact.OpenAudio());
        double[] decibels = [.. Kept(_compact.Inventory).Select(unit =>
        {
            long start = _compact.Inventory.Cuts[unit].Sample;
            int length = (int)Math.Min(1600, _compact.Inventory.Cuts[unit + 1].Sample - start);
            short[] original = [.. exact.Read(start, length)];
            return Spoken.Decibels(original) - Spoken.Decibels(original.Zip(coded.Read(start, length).ToArray(), (x, y) => (short)(x - y)));
        })];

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
            ReadOnlySpan<short> earlier = anyOrder.Read(first, length), later = anyOrder.Read(second, length);
            Assert.True(earlier.SequenceEqual(all.AsSpan(first, length)) && later.SequenceEqual(all.AsSpan(second, length)));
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

    [Theory]
    [InlineData("default")]
    [InlineData("tut")]
    public void ItNeverPlaysAudioThatWasLeftOut(string preset)
    {
        using Voice filled = WithNoiseInTheGaps(_compact, _folder["filled.usv"]);
        string text = string.Join(' ', [Text, .. test.UnseenSentences, .. test.UnseenSentences.Select(sentence => string.Concat(sentence.Reverse()))]);
        Assert.Equal(Spoken.By(_compact, text, Weights.Preset(preset)).Samples, Spoken.By(filled, text, Weights.Preset(preset)).Samples);
    }

    [Fact]
    public void AJoinFromTheLongestPeriodFindsAudioAroundEveryUnit()
    {
        using Voice filled = WithNoiseInTheGaps(_compact, _folder["filled.usv"]);
        (Inventory inventory, AudioCursor kept, AudioCursor noisy) = (_compact.Inventory, _compact.OpenAudio(), filled.OpenAudio());
        int period = Kept(inventory).Max(unit => inventory.Periods(unit)[^1].Length), slack = OverlapFinder.Slack(period);
        bool IsKept(long start, int length) => kept.Read(start, length).SequenceEqual(noisy.Read(start, length));
        Assert.DoesNotContain(Kept(inventory), unit => !IsKept(inventory.Cuts[unit].Sample - period - slack, period + slack) || !IsKept(inventory.Cuts[unit + 1].Sample, slack));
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
        CliRun.Ok("build", test.UnseenFolder, "--compact", "--language", "none", "--labels", _folder["labels"], "-o", _folder["v.usv"]);
        Assert.Contains("20 trials on 2 recordings", CliRun.Ok("tune", _folder["v.usv"], "--trials", "20", "--store", "-o", _folder["w.toml"]).Output);
        Assert.Contains("12 of these recordings are in the voice", CliRun.Ok("evaluate", _folder["v.usv"], test.UnseenFolder, "--labels", _folder["labels"]).Error);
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

    private static IEnumerable<int> Kept(Inventory inventory) => Enumerable.Range(0, inventory.Units.Length).Where(unit => inventory.Units[unit].Slot != Unit.NoSlot);

    private static Voice WithNoiseInTheGaps(Voice voice, string path)
    {
        var random = new Random(1);
        List<byte> noise = [], frames = [];
        new FrameCodec().Encode([.. Enumerable.Range(0, 2 * FrameCodec.Hop).Select(_ => random.NextSingle() - 0.5f)], 1, noise);
        FrameGroup[] index = [.. voice.File.Table<FrameGroup>(Section.FrameIndex).Span];
        foreach (ref FrameGroup group in index.AsSpan())
        {
            ReadOnlySpan<byte> coded = voice.File.Bytes(Section.Frames).Span[(int)group.Offset..];
            group.Offset = frames.Count;
            for (int member = 0, start = 0; member < FrameGroup.Frames; member++)
            {
                frames.AddRange(group.Ends[member] == start ? [.. noise] : coded[start..group.Ends[member]]);
                (start, group.Ends[member]) = (group.Ends[member], (ushort)(frames.Count - group.Offset));
            }
        }

        var writer = new VoiceFileWriter();
        foreach (Section section in voice.File.Sections.Where(section => section.Name is not (Section.Frames or Section.FrameIndex)))
        {
            writer.Add(section.Name, voice.File.Chunks(section));
        }

        writer.Add<FrameGroup>(Section.FrameIndex, index);
        writer.Add<byte>(Section.Frames, [.. frames, .. new byte[CompactCursor.Padding]]);
        writer.Save(path);
        return Voice.Open(path);
    }
}
