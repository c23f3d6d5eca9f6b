using System.Net;
using Microsoft.AspNetCore.Http;

namespace UnitSelect.Server.Http;

/// <summary>Reads a request's body within the server's limits on size and time.</summary>
internal static class RequestBody
{
    /// <exception cref="RefusalException">It is too large, too slow or cut short.</exception>
    public static async Task<byte[]> ReadBodyAsync(this HttpRequest request, ServerSettings settings)
    {
        if (!HttpMethods.IsPost(request.Method))
        {
            return [];
        }

        using var deadline = new CancellationTokenSource(settings.Patience);
        var body = new MemoryStream();
        try
        {
            await request.Body.CopyToAsync(body, deadline.Token);
            return body.ToArray();
        }
        catch (BadHttpRequestException failure) when (failure.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw settings.TextTooLong();
        }
        catch (Exception failure) when (deadline.IsCancellationRequested || failure is BadHttpRequestException { StatusCode: StatusCodes.Status408RequestTimeout })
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
