using System.Net;
using System.Net.Sockets;
using System.Text;

namespace UnitSelect.Tests.Indexer.Demo;

/// <summary>Answers every HTTP request on 127.0.0.1 alike.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public LoopbackServer()
    {
        _listener.Start();
        Address = new Uri($"http://{_listener.LocalEndpoint}/prompts.tar.gz");
        _ = Task.Run(ServeUntilDisposed);
    }

    public Uri Address { get; }

    public int Requests { get; private set; }

    public int Status { get; set; } = 200;

    public byte[] Body { get; set; } = [];

    /// <summary>Hangs up halfway through the body.</summary>
    public bool BreaksOff { get; set; }

    public void Dispose() => _listener.Dispose();

    private async Task ServeUntilDisposed()
    {
        while (true)
        {
            using TcpClient client = await _listener.AcceptTcpClientAsync();
            using var request = new StreamReader(client.GetStream());
            while (!string.IsNullOrEmpty(await request.ReadLineAsync())) { }

            Requests++;
            byte[] head = Encoding.ASCII.GetBytes(
                $"HTTP/1.1 {Status} Test\r\nContent-Length: {Body.Length}\r\nConnection: close\r\n\r\n"
            );
            await request.BaseStream.WriteAsync((byte[])[.. head, .. BreaksOff ? Body[..(Body.Length / 2)] : Body]);
        }
    }
}
