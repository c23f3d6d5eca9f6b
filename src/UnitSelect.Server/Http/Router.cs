using Microsoft.AspNetCore.Http;

namespace UnitSelect.Server.Http;

/// <summary>Who may reach a route.</summary>
internal enum Access
{
    /// <summary>Clients that pass every check.</summary>
    Guarded,

    /// <summary>Also by a link from another site. For fixed content only.</summary>
    Linkable,

    /// <summary>Anyone, under any host name and without the key, as a load balancer's probe needs.</summary>
    Open,
}

/// <summary>A path, and the handler of each method that it takes.</summary>
internal sealed record Route(string Path, Access Access, Dictionary<string, RequestDelegate> Handlers);

/// <summary>Routes by their exact paths. Fill it before the server starts.</summary>
internal sealed class Router
{
    private readonly Dictionary<string, Route> _routes = [];

    public IEnumerable<Route> Routes => _routes.Values;

    public void Get(string path, RequestDelegate handler, Access access = Access.Guarded) =>
        Add(path, access, HttpMethods.Get, handler);

    public void Post(string path, RequestDelegate handler) => Add(path, Access.Guarded, HttpMethods.Post, handler);

    /// <summary>A closing slash is ignored.</summary>
    public Route? Find(string path) => _routes.GetValueOrDefault(path is [_, .., '/'] ? path[..^1] : path);

    private void Add(string path, Access access, string method, RequestDelegate handler)
    {
        _routes.TryAdd(path, new Route(path, access, []));
        _routes[path].Handlers.Add(method, handler);
    }
}
