using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using UnitSelect.Server.Settings;

namespace UnitSelect.Server.Http;

/// <summary>Reads a request's body within the server's limits on size and time.</summary>
internal static class RequestBody
{
    /// <exception cref="RefusalException">It is too large, too slow or cut short.</exception>
    public static Task<byte[]> ReadBodyAsync(this HttpRequest request, ServerSettings settings) =>
        ReadAsync(request, settings, settings.TextTooLong);

    /// <summary>For a body whose size does not follow from the limit on text.</summary>
    /// <exception cref="RefusalException">It is too large, too slow or cut short.</exception>
    public static Task<byte[]> ReadBodyAsync(this HttpRequest request, ServerSettings settings, int maxBytes)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = maxBytes;
        return ReadAsync(request, settings, () =>
            new RefusalException(HttpStatusCode.RequestEntityTooLarge, $"the request is limited to {maxBytes} bytes")
        );
    }

    private static async Task<byte[]> ReadAsync(
        HttpRequest request,
        ServerSettings settings,
        Func<RefusalException> tooLarge
    )
    {
        if (!HttpMethods.IsPost(request.Method))
        {
            return [];
        }

        using var deadline = new CancellationTokenSource(settings.ClientTimeout);
        var body = new MemoryStream();
        try
        {
            await request.Body.CopyToAsync(body, deadline.Token);
            return body.ToArray();
        }
        catch (BadHttpRequestException failure) when (failure.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw tooLarge();
        }
        catch (Exception) when (deadline.IsCancellationRequested)
        {
            request.HttpContext.Response.Headers.Connection = "close";
            throw new RefusalException(HttpStatusCode.RequestTimeout, "the request took too long to arrive");
        }
        catch (IOException)
        {
            throw RefusalException.BadRequest("the request's body is malformed or cut short");
        }
    }
}
