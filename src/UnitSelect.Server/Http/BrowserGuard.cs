using System.Net;
using Microsoft.AspNetCore.Http;
using UnitSelect.Server.Settings;

namespace UnitSelect.Server.Http;

/// <summary>Keeps other sites' pages from using the server through a visitor's browser. Thread-safe.</summary>
internal sealed class BrowserGuard(ServerSettings settings)
{
    private const string Any = "*";
    private const string PreflightLifetimeSeconds = "600";

    private readonly HashSet<string> _hosts = new(settings.AllowedHosts, StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _origins = new(settings.AllowedOrigins, StringComparer.OrdinalIgnoreCase);
    private readonly bool _isOnNetwork = settings.Address is { } address && !IPAddress.IsLoopback(address);

    /// <summary>
    /// Answers a browser that asks whether a page may call. The request must have passed <see cref="Check"/>.
    /// </summary>
    public static bool TryAnswerPreflight(HttpContext context)
    {
        HttpRequest request = context.Request;
        bool isPreflight =
            HttpMethods.IsOptions(request.Method) && request.Headers.AccessControlRequestMethod.Count > 0;
        if (!isPreflight)
        {
            return false;
        }

        context.Response.StatusCode = StatusCodes.Status204NoContent;
        context.Response.Headers.AccessControlAllowMethods = "GET, POST";
        context.Response.Headers.AccessControlAllowHeaders = $"Authorization, Content-Type, {ApiKey.Header}";
        context.Response.Headers.AccessControlMaxAge = PreflightLifetimeSeconds;
        return true;
    }

    /// <summary>A page of an allowed origin gets the headers that let it read the answer.</summary>
    /// <exception cref="RefusalException">The host's name or the page that asks is not allowed.</exception>
    public void Check(HttpContext context, bool isLinkable)
    {
        // The header is taken as it was sent. Request.Host would decode an international name, which origins and the
        // allowed names hold in ASCII.
        var host = new HostString(context.Request.Headers.Host.ToString());
        CheckHost(host);
        CheckOrigin(context, host, isLinkable);
    }

    // An audio element or a link sends no Origin, but it sends a Referer or Sec-Fetch-Site.
    private static string? OriginOf(IHeaderDictionary headers)
    {
        if (headers.Origin is [string origin, ..])
        {
            return origin;
        }

        return Uri.TryCreate(headers.Referer, UriKind.Absolute, out Uri? page)
            ? page.GetLeftPart(UriPartial.Authority)
            : null;
    }

    private static bool IsThisMachine(string name) =>
        name is ""
        || IPAddress.TryParse(name, out _)
        || name.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || name.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase);

    private static bool IsLocalNetworkName(string name) =>
        !name.Contains('.')
        || name.EndsWith(".local", StringComparison.OrdinalIgnoreCase)
        || name.EndsWith(".internal", StringComparison.OrdinalIgnoreCase);

    // A site can point a name of its own at this machine, and so pass for the server's own pages (DNS rebinding). So a
    // name must be one that no site can own, or one that was allowed.
    private void CheckHost(HostString host)
    {
        string name = host.Host.TrimEnd('.');
        bool isPrivate = IsThisMachine(name) || (_isOnNetwork && IsLocalNetworkName(name));
        bool isAllowed = _hosts.Contains(name) || _hosts.Contains(Any);
        if (!isPrivate && !isAllowed)
        {
            throw new RefusalException(
                HttpStatusCode.Forbidden,
                $"the host name {RefusalException.Quote(host.Host)} is not allowed; start the server with --allow-host"
            );
        }
    }

    private void CheckOrigin(HttpContext context, HostString host, bool isLinkable)
    {
        IHeaderDictionary headers = context.Request.Headers;
        string? origin = OriginOf(headers);
        if (_origins.Contains(Any) || (origin is not null && _origins.Contains(origin)))
        {
            context.Response.Headers.AccessControlAllowOrigin = headers.Origin;
            context.Response.Headers.AccessControlExposeHeaders = Any;
            return;
        }

        bool isForeign =
            headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"]
            || (origin is not null && !origin.EndsWith($"://{host.Value}", StringComparison.OrdinalIgnoreCase));
        bool isAllowedLink = isLinkable && headers.Origin.Count == 0;
        if (isForeign && !isAllowedLink)
        {
            string site = RefusalException.Quote(origin ?? "another site");
            throw new RefusalException(
                HttpStatusCode.Forbidden,
                $"pages from {site} may not use this server; start it with --allow-origin"
            );
        }
    }
}
