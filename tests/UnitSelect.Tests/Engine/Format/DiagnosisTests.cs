using UnitSelect.Engine.Format;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Storage;

namespace UnitSelect.Tests.Engine.Format;

/// <summary>A voice file is called damaged only if a reader or a checksum shows that it is.</summary>
[Collection(nameof(TestVoice))]
public sealed class DiagnosisTests(TestVoice test) : IDisposable
{
    private const string Text = "The farmer took five keys.";

    private readonly TemporaryFolder _folder = new();

    private string Copy => _folder["copy.usv"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ABugIsNotBlamedOnASoundFile()
    {
        int[] empty = [];
        Func<int>[] bugs = [() => empty[0], () => empty.AsSpan(1).Length, () => 1 / empty.Length];
        Assert.All(bugs, bug =>
        {
            InputException error = Assert.Throws<InputException>(() => test.Voice.File.Guard(bug));
            AssertInternalError(test.Path, error);
            Assert.False(ImageReader.IsDamage(error.InnerException!));
        });
    }

    [Fact]
    public void WhatAReaderFindsWrongIsDamage()
    {
        InputException error = Assert.Throws<InputException>(() =>
            test.Voice.File.Guard<int>(() => throw new InvalidDataException("a unit is empty"))
        );
        Assert.Equal(
            $"{test.Path}: the voice file is damaged (a unit is empty); copy or build it again",
            error.Message
        );
    }

    [Fact]
    public void OtherFailuresPassThrough() =>
        Assert.Throws<InvalidOperationException>(() =>
            test.Voice.File.Guard<int>(() => throw new InvalidOperationException())
        );

    [Fact]
    public void AWildIndexUnderAFailingChecksumIsDamage()
    {
        byte[] bytes = File.ReadAllBytes(test.Path);
        WildSlots().CopyTo(bytes, test.Voice.File.Require(Section.SlotUnits).Offset);
        File.WriteAllBytes(Copy, bytes);

        InputException error = SpeakingError();
        Assert.Equal($"{Copy}: the voice file is damaged; copy or build it again", error.Message);
        Assert.True(ImageReader.IsOutOfBounds(error.InnerException!));
    }

    [Fact]
    public void AWildIndexUnderValidChecksumsIsAnInternalErrorWithNoStackTrace()
    {
        var writer = new VoiceFileWriter();
        foreach (Section section in test.Voice.File.Sections)
        {
            writer.Add(
                section.Name,
                section.Name == Section.SlotUnits ? [WildSlots()] : test.Voice.File.Chunks(section)
            );
        }

        using (FileStream file = File.Create(Copy))
        {
            writer.WriteTo(file, CancellationToken.None);
        }

        AssertInternalError(Copy, SpeakingError());
        CliRun.Of("speak", "-v", Copy, Text, "-o", "-").AssertRefused("internal error");
    }

    private static void AssertInternalError(string path, InputException error)
    {
        Assert.StartsWith($"{path}: internal error", error.Message);
        Assert.EndsWith("please report it, unless the file was made by another program", error.Message);
        Assert.DoesNotContain("damaged", error.Message);
        Assert.True(ImageReader.IsOutOfBounds(error.InnerException!));
    }

    // Every slot names a unit far beyond the last.
    private byte[] WildSlots() => [.. Enumerable.Repeat((byte)0x11, test.Voice.File.Bytes(Section.SlotUnits).Length)];

    private InputException SpeakingError()
    {
        using Voice voice = Voice.Open(Copy);
        var synthesizer = new Synthesizer(voice);
        return Assert.Throws<InputException>(() => synthesizer.Synthesize(Text));
    }
}
