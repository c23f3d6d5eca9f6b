using System.IO.Hashing;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Prediction;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

/// <summary>Damage under valid checksums, which only the checks behind them can catch.</summary>
[Collection(nameof(TestVoice))]
public sealed class VoiceFuzzTests(TestVoice test) : IDisposable
{
    private const string Text = "Dr. King's 1,204 blorptastic URLs. Read $5?";

    private readonly TemporaryFolder _folder = new();

    private string Copy => _folder["copy.usv"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void DamageToAnySectionGivesAnErrorOrBoundedAudio(bool compact)
    {
        using Voice voice = Voice.Open(compact ? test.CompactPath : test.Path);
        Assert.True(voice.Predictor.NetworkCount > 0);
        Fuzz.Run(3 * voice.File.Sections.Count, (trial, random) =>
        {
            WriteDamaged(voice, trial, random);
            long before = GC.GetAllocatedBytesForCurrentThread();
            CliRun speech = CliRun.Of(
                "speak",
                "-v",
                Copy,
                Text,
                "-o",
                "-",
                "--trace",
                _folder["trace.json"],
                "--timings",
                _folder["timings.json"]
            );
            AssertClean(speech, CliRun.Of("info", Copy), CliRun.Of("info", Copy, "--json"), CliRun.Of("verify", Copy));
            Assert.InRange(speech.Bytes.Length, 0, 600 * sizeof(short) * voice.SampleRate);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000_000);
        });
    }

    [Fact]
    public void DamageStopsEvaluatingTuningAndStoringCleanly()
    {
        using Voice voice = Voice.Open(test.SmallPath);
        string corpus = SyntheticCorpus.Write(_folder["corpus"], [test.UnseenSentences[0]]);
        Fuzz.Run(voice.File.Sections.Count, (trial, random) =>
        {
            WriteDamaged(voice, trial, random);
            AssertClean(
                CliRun.Of("evaluate", Copy, corpus),
                CliRun.Of("tune", Copy, "-o", _folder[$"{trial}.toml"], "--sweep", "join.any=1"),
                CliRun.Of("store-weights", Copy, "--preset", "tut")
            );
        });
    }

    [Fact]
    public void AWildSectionListIsRefusedOrHarmless()
    {
        using Voice voice = Voice.Open(test.SmallPath);
        Fuzz.Run(20, (_, random) =>
        {
            byte[] bytes = File.ReadAllBytes(test.SmallPath);
            Span<byte> list = bytes.AsSpan(VoiceHeader.PrefixLength..VoiceHeader.Encode(voice.File.Sections).Length);
            Fuzz.Damage(list, random);
            BitConverter.TryWriteBytes(
                bytes.AsSpan(VoiceHeader.PrefixLength - sizeof(ulong)),
                XxHash3.HashToUInt64(list)
            );
            File.WriteAllBytes(Copy, bytes);
            AssertClean(
                CliRun.Of("speak", "-v", Copy, Text, "-o", "-"),
                CliRun.Of("info", Copy),
                CliRun.Of("verify", Copy)
            );
        });
    }

    [Fact]
    public void ADeeplyNestedDescriptionDoesNotOverflowTheStack()
    {
        // A map whose one unknown key holds a million arrays, each inside the last.
        Write(test.Voice, Section.Description, [0x81, 0xA1, (byte)'x', .. Enumerable.Repeat((byte)0x91, 1_000_000), 0]);
        CliRun.Of("info", Copy).AssertRefused("damaged");
    }

    [Fact]
    public void VerifyCoversEveryByteOutsideTheSections()
    {
        using Voice voice = Voice.Open(test.SmallPath);
        File.Copy(test.SmallPath, Copy);
        using var file = new FileStream(Copy, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);
        long end = 0;
        foreach (Section section in voice.File.Sections)
        {
            for (long at = end; at < section.Offset; at++)
            {
                byte sound = voice.File.Mapping.Slice(at, 1)[0];
                RandomAccess.Write(file.SafeFileHandle, [(byte)(sound ^ (1 << (int)(at % 8)))], at);
                Assert.Throws<InputException>(() => VoiceCheck.Run(Copy));
                RandomAccess.Write(file.SafeFileHandle, [sound], at);
            }

            end = section.Offset + section.Length;
        }

        CliRun.Ok("verify", Copy);
        file.SetLength(end + 1);
        CliRun.Of("verify", Copy).AssertRefused("bytes follow");
    }

    private void AssertClean(params CliRun[] runs) =>
        Assert.All(runs.Where(run => run.ExitCode != 0), run => run.AssertRefused(_folder.Root));

    private void WriteDamaged(Voice voice, int trial, Random random)
    {
        string name = voice.File.Sections[trial % voice.File.Sections.Count].Name;
        byte[] bytes = voice.File.Bytes(name).ToArray();
        if (random.Next(6) == 0)
        {
            bytes = bytes[..(random.Next(3) * bytes.Length / 3)];
        }
        else if (name == Section.Language)
        {
            Fuzz.DamageImage(bytes, random);
        }
        else
        {
            // A predictor's first network follows the averages.
            int averages = voice.Inventory.Phones.Count * PhoneAcoustics.Length * sizeof(float);
            Fuzz.Damage(bytes.AsSpan(name == Section.Predictor && random.Next(2) == 0 ? averages : 0), random);
        }

        Write(voice, name, bytes);
    }

    private void Write(Voice voice, string replaced, byte[] bytes)
    {
        var writer = new VoiceFileWriter();
        foreach (Section section in voice.File.Sections)
        {
            writer.Add(section.Name, section.Name == replaced ? [bytes] : voice.File.Chunks(section));
        }

        using FileStream file = File.Create(Copy);
        writer.WriteTo(file, CancellationToken.None);
    }
}
