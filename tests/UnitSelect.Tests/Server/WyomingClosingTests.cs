using System.IO.Pipelines;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Monitoring;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;
using UnitSelect.Server.Wyoming;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

public sealed class WyomingClosingTests
{
    [Fact]
    public async Task AClientThatClosesItsOwnSideAndNeverTakesTheLastBytesIsCutOff()
    {
        var settings = new ServerSettings { Voices = [], ClientTimeout = TimeSpan.FromMilliseconds(1) };
        using var voices = new VoiceCatalog([], []);
        var connection = new StalledConnection();

        await new WyomingConnection(connection, voices, new CallGate(settings, new ServerMetrics()), settings)
            .RunAsync()
            .WaitAsync(Eventually.Deadline);

        Assert.True(connection.Aborted.Task.IsCompleted);
    }

    // A real socket gets here only if the answer just overflows the kernel's buffers, whose sizes differ between
    // machines.
    private sealed class StalledConnection
        : DefaultConnectionContext,
            IDuplexPipe,
            IConnectionLifetimeNotificationFeature
    {
        public StalledConnection()
        {
            (Transport, ConnectionClosed) = (this, new CancellationToken(canceled: true));
            Features.Set<IConnectionLifetimeNotificationFeature>(this);
        }

        public TaskCompletionSource Aborted { get; } = new();

        public PipeReader Input { get; } = PipeReader.Create(Stream.Null);

        public PipeWriter Output { get; } = PipeWriter.Create(Stream.Null);

        public CancellationToken ConnectionClosedRequested { get; set; }

        public void RequestClose() => throw new NotSupportedException();

        public override void Abort(ConnectionAbortedException abortReason) => Aborted.SetResult();

        public override async ValueTask DisposeAsync()
        {
            await Aborted.Task;
            await base.DisposeAsync();
        }
    }
}
