using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using UnitSelect.Server.Monitoring;
using UnitSelect.Server.Settings;

namespace UnitSelect.Server.Http;

/// <summary>What every HTTP request goes through: the guards, its route, and one form of error.</summary>
internal sealed class HttpApplication(Router router, ServerSettings settings, ServerMetrics metrics)
    : IHttpApplication<HttpContext>
{
    // What proxies log for a request that ended without a whole answer.
    private const int CutShort = StatusCodes.Status499ClientClosedRequest;
    private const string RetryAfterSeconds = "1";

    private readonly BrowserGuard _browsers = new(settings);
    private readonly ApiKey? _key = settings.ApiKey is { } key ? new(key) : null;

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public void DisposeContext(HttpContext context, Exception? exception) { }

    public async Task ProcessRequestAsync(HttpContext context)
    {
        Route? route = router.Find(context.Request.Path.Value ?? "");
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        int status = await AnswerAsync(context, route);
        metrics.Requests.WithLabels(route?.Path ?? "other", status.ToString(CultureInfo.InvariantCulture)).Inc();
    }

    // Returns the status under which the request is counted.
    private async Task<int> AnswerAsync(HttpContext context, Route? route)
    {
        try
        {
            await DispatchAsync(context, route);
            if (context.Response.BodyWriter.UnflushedBytes > 0)
            {
                await context.Response.BodyWriter.FlushAsync();
            }

            return context.Response.StatusCode;
        }
        catch (RefusalException refusal)
        {
            return await RefuseAsync(context, refusal);
        }
        catch (Exception failure)
            when (failure is OperationCanceledException || context.RequestAborted.IsCancellationRequested)
        {
            context.Abort();
            return CutShort;
        }
        catch (Exception failure)
        {
            settings.Log($"warning: {route?.Path} failed: {failure.Message}");
            return await RefuseAsync(context, RefusalException.ServerFailure());
        }
    }

    private static async Task<int> RefuseAsync(HttpContext context, RefusalException refusal)
    {
        HttpResponse response = context.Response;
        if (response.HasStarted || response.BodyWriter.UnflushedBytes > 0)
        {
            // A client must not take part of the audio for all of it.
            context.Abort();
        }
        else
        {
            response.StatusCode = (int)refusal.Status;
            bool isBusy = refusal.Status == HttpStatusCode.ServiceUnavailable;
            response.Headers.RetryAfter = isBusy ? RetryAfterSeconds : null;
            await response.WriteJsonAsync(json => json.WriteString("error", refusal.Message));
        }

        return (int)refusal.Status;
    }

    private Task DispatchAsync(HttpContext context, Route? route)
    {
        if (route?.Access != Access.Open)
        {
            _browsers.Check(context, isLinkable: route?.Access == Access.Linkable);
            if (BrowserGuard.TryAnswerPreflight(context))
            {
                return Task.CompletedTask;
            }

            _key?.Check(context);
        }

        if (route is null)
        {
            throw new RefusalException(HttpStatusCode.NotFound, "there is no such route; /openapi.json lists them");
        }

        string method = HttpMethods.IsHead(context.Request.Method) ? HttpMethods.Get : context.Request.Method;
        if (!route.Handlers.TryGetValue(method, out RequestDelegate? handler))
        {
            context.Response.Headers.Allow = string.Join(", ", route.Handlers.Keys);
            throw new RefusalException(
                HttpStatusCode.MethodNotAllowed,
                $"{route.Path} takes {string.Join(" or ", route.Handlers.Keys)}"
            );
        }

        return handler(context);
    }
}
