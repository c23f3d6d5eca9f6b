using System.Text.Json.Nodes;
using UnitSelect.Engine.Format;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

[Collection(nameof(TestVoice))]
public sealed class VoiceFileTests(TestVoice test) : IDisposable
{
    private const string Text = "Dr. King took 1,204 blorptastic books on March 3rd. Is it $5?";

    private readonly TemporaryFolder _folder = new();

    private string Copy => _folder["copy.usv"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void InfoAndVerifyDescribeASoundVoice()
    {
        JsonNode info = JsonNode.Parse(CliRun.Ok("info", test.Path, "--json").Output)!;
        Assert.Equal(
            ("en", 16000, test.Sentences.Count, new FileInfo(test.Path).Length),
            ((string?)info["language"], (int)info["sample_rate"]!, (int)info["recordings"]!, (long)info["bytes"]!)
        );
        Assert.Contains("missing phones  oy zh\n", CliRun.Ok("info", test.Path).Output);
        Assert.Equal(Weights.Preset("default").ToToml(), CliRun.Ok("info", test.Path, "--show-weights").Output);
        Assert.Equal($"{test.Path}: OK\n", CliRun.Ok("verify", test.Path).Output);
        Assert.True((bool)JsonNode.Parse(CliRun.Ok("verify", test.Path, "--json").Output)!["ok"]!);
    }

    [Fact]
    public void WhatIsNoVoiceGetsOneMessage()
    {
        AssertAllRefuse(Copy, "no such voice file");
        AssertAllRefuse(_folder.Root, "folder");
        AssertAllRefuse(_folder.Write("empty.usv", ""), "empty");
        AssertAllRefuse(SyntheticCorpus.WavPath(test.CorpusFolder, 0), "not a UnitSelect voice");
    }

    [Fact]
    public void ATruncatedVoiceGetsOneMessage()
    {
        File.Copy(test.Path, Copy);
        foreach (long length in (long[])[new FileInfo(Copy).Length - 1, 100_000, 100, 24, 23, 8, 3])
        {
            using (FileStream file = File.OpenWrite(Copy))
            {
                file.SetLength(length);
            }

            AssertAllRefuse(Copy, "truncated");
        }
    }

    [Fact]
    public void ANewerVersionGetsOneMessage()
    {
        File.Copy(test.Path, Copy);
        Flip(VoiceHeader.Magic.Length, 64);
        AssertAllRefuse(Copy, $"format version {VoiceHeader.Version + 64}");
    }

    [Fact]
    public void AnUnknownSectionIsSkippedUnlessItIsRequired()
    {
        CopyWithSection(required: false);
        Assert.All(RunAll(Copy), run => Assert.Equal(0, run.ExitCode));
        Assert.Equal(RunAll(test.Path)[0].Bytes, RunAll(Copy)[0].Bytes);
        CopyWithSection(required: true);
        AssertAllRefuse(Copy, "newer version");
    }

    [Fact]
    public void VerifyFindsAnyFlippedBitAndNothingCrashes()
    {
        var random = new Random(1);
        File.Copy(test.Path, Copy);
        IReadOnlyList<Section> sections = test.Voice.File.Sections;
        foreach (
            (long start, long length) in sections
                .Select(section => (section.Offset, section.Length))
                .Append((0, sections[0].Offset))
        )
        {
            for (int trial = 0; trial < 8; trial++)
            {
                // Half of them fall where a section keeps its sizes.
                (long at, int bit) = (
                    start + random.NextInt64(trial % 2 == 0 ? length : Math.Min(length, 256)),
                    1 << random.Next(8)
                );
                Flip(at, bit);
                CliRun[] runs = RunAll(Copy);
                Assert.NotEqual(0, runs[^1].ExitCode);
                Assert.All(runs.Where(run => run.ExitCode != 0), run => run.AssertRefused(Copy));
                Flip(at, bit);
            }
        }
    }

    [Fact]
    public void ASectionFullOfNoiseCrashesNothing()
    {
        var random = new Random(1);
        foreach (Section section in test.Voice.File.Sections)
        {
            byte[] bytes = File.ReadAllBytes(test.Path);
            random.NextBytes(bytes.AsSpan((int)section.Offset, (int)section.Length));
            File.WriteAllBytes(Copy, bytes);
            CliRun[] runs = RunAll(Copy);
            Assert.NotEqual(0, runs[^1].ExitCode);
            Assert.All(runs.Where(run => run.ExitCode != 0), run => run.AssertRefused("damaged"));
        }
    }

    private CliRun[] RunAll(string voice) =>
        [
            CliRun.Of("speak", "-v", voice, Text, "-o", "-", "--trace", _folder["t.json"]),
            CliRun.Of("info", voice),
            CliRun.Of("verify", voice),
        ];

    private void AssertAllRefuse(string voice, string cause) =>
        Assert.All(RunAll(voice), run => run.AssertRefused(cause));

    private void Flip(long offset, int bits)
    {
        using var file = new FileStream(Copy, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite)
        {
            Position = offset,
        };
        int old = file.ReadByte();
        file.Position = offset;
        file.WriteByte((byte)(old ^ bits));
    }

    private void CopyWithSection(bool required)
    {
        var writer = new VoiceFileWriter();
        writer.Add("from-the-future", ["abc"u8.ToArray()], required);
        foreach (Section section in test.Voice.File.Sections)
        {
            writer.Add(section.Name, test.Voice.File.Chunks(section), section.Required);
        }

        writer.Save(Copy);
    }
}
