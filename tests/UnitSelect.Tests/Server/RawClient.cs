using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

/// <summary>
/// A connection to a test's own server that sends exactly the bytes it is given, and reads only when told.
/// </summary>
internal sealed class RawClient : IDisposable
{
    private readonly TcpClient _client = new() { ReceiveBufferSize = 1 << 16 };
    private readonly CancellationTokenSource _hang = new(Eventually.Deadline);
    private readonly BufferedStream _input;

    public RawClient(IPEndPoint server)
    {
        _client.Connect(server);
        _input = new BufferedStream(_client.GetStream());
    }

    public RawClient Send(string text)
    {
        _client.Client.Send(Encoding.UTF8.GetBytes(text));
        return this;
    }

    public void EndSending() => _client.Client.Shutdown(SocketShutdown.Send);

    public async Task<byte[]> ReadAsync(int count)
    {
        byte[] bytes = new byte[count];
        await _input.ReadExactlyAsync(bytes, _hang.Token);
        return bytes;
    }

    public async Task<string> ReadLineAsync()
    {
        List<byte> line = [];
        while (await ReadAsync(1) is [not (byte)'\n' and byte next])
        {
            line.Add(next);
        }

        return Encoding.UTF8.GetString([.. line]).TrimEnd('\r');
    }

    /// <summary>What comes until the server closes or cuts the connection.</summary>
    public async Task<byte[]> ReadToEndAsync()
    {
        using var rest = new MemoryStream();
        try
        {
            await _input.CopyToAsync(rest, _hang.Token);
        }
        catch (IOException) { }

        return rest.ToArray();
    }

    /// <summary>A response that states its length. The head has a line feed after each line.</summary>
    public async Task<(string Head, byte[] Body)> ReadResponseAsync()
    {
        (string head, int length) = ("", 0);
        while (await ReadLineAsync() is { Length: > 0 } line)
        {
            head += $"{line}\n";
            length = line.Split(": ") is ["Content-Length", string value]
                ? int.Parse(value, CultureInfo.InvariantCulture)
                : length;
        }

        return (head, await ReadAsync(length));
    }

    public void Dispose()
    {
        _input.Dispose();
        _client.Dispose();
        _hang.Dispose();
    }
}
