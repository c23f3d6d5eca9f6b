using System.Net;
using Microsoft.AspNetCore.Http;
using UnitSelect.Server.Settings;

namespace UnitSelect.Server.Http;

/// <summary>Keeps other sites' pages from using the server through a visitor's browser. Thread-safe.</summary>
internal sealed class BrowserGuard(ServerSettings settings)
{
    private const string Any = "*";

    private readonly HashSet<string> _hosts = new(settings.AllowedHosts, StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _origins = new(settings.AllowedOrigins, StringComparer.OrdinalIgnoreCase);
    private readonly bool _isOnNetwork = settings.Address is { } address && !IPAddress.IsLoopback(address);

    /// <summary>
    /// Answers a browser that asks whether a page may call. The request must have passed <see cref="Check"/>.
    /// </summary>
    public static bool TryAnswerPreflight(HttpContext context)
    {
        if (
            !HttpMethods.IsOptions(context.Request.Method)
            || context.Request.Headers.AccessControlRequestMethod.Count == 0
        )
        {
            return false;
        }

        context.Response.StatusCode = StatusCodes.Status204NoContent;
        context.Response.Headers.AccessControlAllowMethods = "GET, POST";
        context.Response.Headers.AccessControlAllowHeaders = $"Authorization, Content-Type, {ApiKey.Header}";
        context.Response.Headers.AccessControlMaxAge = "600";
        return true;
    }

    /// <summary>A page of an allowed origin gets the headers that let it read the answer.</summary>
    /// <exception cref="RefusalException">The host's name or the page that asks is not allowed.</exception>
    public void Check(HttpContext context, bool isLinkable)
    {
        HttpRequest request = context.Request;

        // As it was sent: request.Host decodes an international name, which origins and the allowed names hold in
        // ASCII.
        var host = new HostString(request.Headers.Host.ToString());
        if (!IsOwnName(host.Host.TrimEnd('.')))
        {
            throw new RefusalException(
                HttpStatusCode.Forbidden,
                $"the host name {RefusalException.Quote(host.Host)} is not allowed; start the server with --allow-host"
            );
        }

        // An audio element or a link sends no Origin, but it sends a Referer or Sec-Fetch-Site.
        string? origin =
            request.Headers.Origin is [string sent, ..] ? sent
            : Uri.TryCreate(request.Headers.Referer, UriKind.Absolute, out Uri? page)
                ? page.GetLeftPart(UriPartial.Authority)
            : null;
        if (_origins.Contains(Any) || (origin is not null && _origins.Contains(origin)))
        {
            context.Response.Headers.AccessControlAllowOrigin = request.Headers.Origin;
            context.Response.Headers.AccessControlExposeHeaders = Any;
            return;
        }

        bool isForeign =
            request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"]
            || (origin is not null && !origin.EndsWith($"://{host.Value}", StringComparison.OrdinalIgnoreCase));
        if (isForeign && !(isLinkable && request.Headers.Origin.Count == 0))
        {
            throw new RefusalException(
                HttpStatusCode.Forbidden,
                $"pages from {RefusalException.Quote(origin ?? "another site")} may not use this server; start it with --allow-origin"
            );
        }
    }

    // A site can point a name of its own at this machine, and so become its origin. It cannot own any of these names.
    private bool IsOwnName(string host) =>
        host is ""
        || IPAddress.TryParse(host, out _)
        || host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        || (
            _isOnNetwork
            && (
                !host.Contains('.')
                || host.EndsWith(".local", StringComparison.OrdinalIgnoreCase)
                || host.EndsWith(".internal", StringComparison.OrdinalIgnoreCase)
            )
        )
        || _hosts.Contains(host)
        || _hosts.Contains(Any);
}
