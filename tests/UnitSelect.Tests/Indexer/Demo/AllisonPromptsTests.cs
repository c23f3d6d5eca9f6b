using System.Formats.Tar;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Demo;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Demo;

public sealed class AllisonPromptsTests : IDisposable
{
    private const string Installed = "usr/share/asterisk/sounds/en_US_f_Allison";
    private const string Transcript = "usr/share/doc/asterisk-core-sounds-en/core-sounds-en.txt";

    private readonly TemporaryFolder _folder = new();
    private readonly FileRepository _repository = new();
    private readonly LoopbackServer _server = new();
    private readonly List<string> _reports = [];
    private string _checksum = "";

    public AllisonPromptsTests() => Serve();

    private string Downloads => _folder["my downloads"];

    private IEnumerable<string?> Downloaded => Directory.GetFileSystemEntries(Downloads).Select(Path.GetFileName);

    public void Dispose()
    {
        _server.Dispose();
        _repository.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void InstalledPromptsComeFirst()
    {
        _folder.Write($"{Installed}/digits/1.g722", "audio");
        _folder.Write(Transcript, "digits/1: installed");
        Assert.Equal("installed", Fetch().Text);
        Assert.False(Directory.Exists(Downloads));
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void DebiansPackagesComeBeforeTheArchive(bool withABrokenSource)
    {
        _repository.Add("asterisk-core-sounds-en", Transcript, "digits/1: from apt");
        _repository.Add("asterisk-core-sounds-en-g722", $"{Installed}/digits/1.g722", "packaged audio");
        if (withABrokenSource)
        {
            _repository.AddBrokenSource();
        }

        Recording recording = Fetch();

        Assert.Equal(
            ("from apt", "packaged audio", 0),
            (recording.Text, File.ReadAllText(recording.AudioPath), _server.Requests)
        );
        Assert.Equal(["allison"], Downloaded);
    }

    [Fact]
    public void TheArchiveIsTheLastResortAndIsDownloadedOnce()
    {
        _folder.Write($"{Installed}/digits/1.gsm", "audio");
        _folder.Write(Transcript, "digits/1: installed");

        Recording recording = Fetch();

        Assert.Equal(("from the archive", "archived audio"), (recording.Text, File.ReadAllText(recording.AudioPath)));
        Assert.StartsWith("The installed prompts cannot be used", _reports[0]);
        Assert.Equal(recording, Fetch());
        Assert.Equal(1, _server.Requests);
    }

    [Fact]
    public void ABrokenDownloadLeavesNothingAndTheNextOneWorks()
    {
        _server.BreaksOff = true;
        Assert.Contains("could not be downloaded", Refusal());
        Assert.Empty(Downloaded);
        _server.BreaksOff = false;
        Assert.Equal("from the archive", Fetch().Text);
    }

    [Theory]
    [InlineData(404, "the server answered 404")]
    [InlineData(200, "SHA-256")]
    public void OneMessageSaysWhyEachSourceFailed(int status, string expected)
    {
        (_server.Status, _server.Body) = (status, [.. "<html>Sign in to use this network</html>"u8]);
        string message = Refusal();
        Assert.Contains("apt-get", message);
        Assert.Contains(expected, message);
        Assert.Empty(Downloaded);
    }

    [Fact]
    public void CancellingLeavesNothing()
    {
        using var cancel = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Prompts().Fetch(Downloads, _ => cancel.Cancel(), cancel.Token)
        );
        Assert.Empty(Downloaded);
    }

    [Fact]
    public void WhatAKilledRunLeftIsNotUsedAndIsRemovedOnceOld()
    {
        _folder.Write("my downloads/.allison.partial-old/core-sounds-en.txt", "digits/1: partial");
        _folder.Write("my downloads/.allison.partial-running/core-sounds-en.txt", "digits/1: partial");
        Directory.SetLastWriteTimeUtc(Path.Combine(Downloads, ".allison.partial-old"), DateTime.UtcNow.AddDays(-2));
        Assert.Equal("from the archive", Fetch().Text);
        Assert.Equal([".allison.partial-running", "allison"], Downloaded.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void SaysWhatToDoAboutADamagedDownload()
    {
        File.Delete(Fetch().AudioPath);
        Assert.EndsWith("to download the prompts again", Refusal());
    }

    [Fact]
    public void NamesAFolderThatCannotBeWritten()
    {
        File.WriteAllText(Downloads, "a file in the way");
        Assert.StartsWith($"{Downloads}: cannot write", Refusal());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnEntryCannotLeaveTheFolder(bool absolute)
    {
        Serve(Entry(absolute ? _folder["escaped"] : "../../../escaped", "text"));
        Assert.Contains("leads outside its folder", Refusal());
        Assert.False(File.Exists(_folder["escaped"]));
        Assert.Empty(Downloaded);
    }

    [Fact]
    public void ALinkCannotLeadAnEntryOutside()
    {
        Serve(
            new PaxTarEntry(TarEntryType.SymbolicLink, "link") { LinkName = _folder.Root },
            Entry("link/escaped", "text")
        );
        Assert.Equal("from the archive", Fetch().Text);
        Assert.False(File.Exists(_folder["escaped"]));
    }

    private static PaxTarEntry Entry(string name, string text) =>
        new(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(Encoding.UTF8.GetBytes(text)) };

    private void Serve(params TarEntry[] extras)
    {
        var archive = new MemoryStream();
        using (var tar = new TarWriter(new GZipStream(archive, CompressionMode.Compress)))
        {
            Array.ForEach(
                [
                    Entry("core-sounds-en.txt", "digits/1: from the archive"),
                    Entry("digits/1.g722", "archived audio"),
                    .. extras,
                ],
                tar.WriteEntry
            );
        }

        _server.Body = archive.ToArray();
        _checksum = Convert.ToHexStringLower(SHA256.HashData(_server.Body));
    }

    private AllisonPrompts Prompts() =>
        new(_folder[Installed], _repository.Apt, new WebArchive(_server.Address, _checksum));

    private Recording Fetch() => Assert.Single(Prompts().Fetch(Downloads, _reports.Add).Recordings);

    private string Refusal() => Assert.Throws<InputException>(() => Fetch()).Message;
}
