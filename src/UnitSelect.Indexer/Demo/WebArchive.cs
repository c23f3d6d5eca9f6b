using System.IO.Compression;
using System.Security.Cryptography;

namespace UnitSelect.Indexer.Demo;

/// <summary>
/// A <c>.tar.gz</c> on a web server, small enough to hold in memory. <paramref name="Sha256"/> is in hexadecimal.
/// </summary>
internal sealed record WebArchive(Uri Address, string Sha256)
{
    private const int MaxBytes = 100 << 20;

    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan DownloadTimeout = TimeSpan.FromMinutes(15);

    /// <summary>Returns the folder, below <paramref name="scratch"/>, that holds the archive's files.</summary>
    /// <exception cref="IOException">The download failed.</exception>
    /// <exception cref="InvalidDataException">The server sent something else.</exception>
    public string Unpack(string scratch, CancellationToken cancel)
    {
        byte[] bytes = Download(cancel);
        if (!Convert.ToHexString(SHA256.HashData(bytes)).Equals(Sha256, StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidDataException(
                $"the {bytes.Length} bytes received do not have the archive's SHA-256 checksum"
            );
        }

        string folder = Path.Combine(scratch, "files");
        using var tar = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        TarArchive.Extract(tar, folder);
        return folder;
    }

    private byte[] Download(CancellationToken cancel)
    {
        // The environment's proxy would otherwise be asked for this machine's own addresses too.
        var handler = new SocketsHttpHandler { ConnectTimeout = ConnectTimeout, UseProxy = !Address.IsLoopback };
        using var client = new HttpClient(handler)
        {
            Timeout = DownloadTimeout,
            MaxResponseContentBufferSize = MaxBytes,
        };
        try
        {
            return client.GetByteArrayAsync(Address, cancel).GetAwaiter().GetResult();
        }
        catch (HttpRequestException failure)
        {
            string cause = failure.StatusCode is { } status
                ? $"the server answered {(int)status} ({status})"
                : failure.GetBaseException().Message;
            throw new IOException(cause, failure);
        }
        catch (OperationCanceledException failure) when (!cancel.IsCancellationRequested)
        {
            throw new IOException("the server did not answer in time", failure);
        }
    }
}
