using UnitSelect.Files;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Files;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("old")]
    public void AFailedWriteOrCheckLeavesTheOldFileAlone(string old)
    {
        string path = _folder.Write("a", old);
        Assert.Throws<InputException>(() => AtomicFile.Write(path, stream =>
            {
                stream.Write(new byte[100_000]);
                throw new IOException("No space left on device");
            }));
        Assert.Throws<InvalidDataException>(() =>
            AtomicFile.Write(path, stream => stream.WriteByte(1), check: _ => throw new InvalidDataException())
        );
        Assert.Equal([old], Directory.GetFiles(_folder.Root).Select(File.ReadAllText));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("old")]
    public void ALinkIsFollowed(string? old)
    {
        File.CreateSymbolicLink(_folder["link"], old is null ? _folder["a"] : _folder.Write("a", old));
        AtomicFile.WriteText(_folder["link"], "new");
        Assert.Equal(("new", _folder["a"]), (File.ReadAllText(_folder["a"]), new FileInfo(_folder["link"]).LinkTarget));
    }

    [Fact]
    public void TheLongestFileNameCanBeWritten()
    {
        AtomicFile.WriteText(_folder[new string('a', 255)], "new");
        Assert.Equal(["new"], Directory.GetFiles(_folder.Root).Select(File.ReadAllText));
    }

    [SkippableTheory]
    [InlineData("/dev/null")]
    [InlineData("file-link")]
    [InlineData("folder-link/null")]
    public void ADeviceIsOpenedAsItIs(string name)
    {
        Skip.If(OperatingSystem.IsWindows());
        File.CreateSymbolicLink(_folder["file-link"], "/dev/null");
        Directory.CreateSymbolicLink(_folder["folder-link"], "/dev");
        string path = Path.Combine(_folder.Root, name);

        // The write never completes, so even faulty code cannot rename anything over the device.
        Exception stop = Assert.Throws<OperationCanceledException>(() =>
            AtomicFile.Write(path, stream => throw new OperationCanceledException(((FileStream)stream).Name))
        );
        Assert.Equal(path, stop.Message);
    }
}
