using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Features;

namespace UnitSelect.Server;

/// <summary>
/// Keeps idle connections from locking new clients out of a port. Past <paramref name="capacity"/>, each new connection
/// asks the oldest to close, which it does at once if it is idle and otherwise after its answer. Thread-safe.
/// </summary>
internal sealed class ConnectionRoster(int capacity)
{
    private readonly Lock _lock = new();
    private readonly LinkedList<IConnectionLifetimeNotificationFeature> _oldestFirst = [];

    public async Task RunAsync(ConnectionContext connection, ConnectionDelegate serve)
    {
        var entry = new LinkedListNode<IConnectionLifetimeNotificationFeature>(
            connection.Features.GetRequiredFeature<IConnectionLifetimeNotificationFeature>()
        );
        try
        {
            Enter(entry)?.RequestClose();
            await serve(connection);
        }
        finally
        {
            lock (_lock)
            {
                entry.List?.Remove(entry);
            }
        }
    }

    // The result is the connection that has to make room, if any.
    private IConnectionLifetimeNotificationFeature? Enter(LinkedListNode<IConnectionLifetimeNotificationFeature> entry)
    {
        lock (_lock)
        {
            _oldestFirst.AddLast(entry);
            if (_oldestFirst.Count <= capacity)
            {
                return null;
            }

            IConnectionLifetimeNotificationFeature oldest = _oldestFirst.First!.Value;
            _oldestFirst.RemoveFirst();
            return oldest;
        }
    }
}
