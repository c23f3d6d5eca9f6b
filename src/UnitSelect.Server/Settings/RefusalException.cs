using System.Net;
using UnitSelect.Files;

namespace UnitSelect.Server.Settings;

/// <summary>A request is not served. The message goes to the client, so it names no path of the server.</summary>
internal sealed class RefusalException(HttpStatusCode status, string message) : Exception(message)
{
    private const int LongestQuotation = 60;

    public HttpStatusCode Status { get; } = status;

    public static RefusalException BadRequest(string message) => new(HttpStatusCode.BadRequest, message);

    public static RefusalException ServerFailure() =>
        new(HttpStatusCode.InternalServerError, "the server failed; its log has the cause");

    /// <summary>Something that the client sent, shortened and in quotes.</summary>
    public static string Quote(string sent)
    {
        string shortened = sent.Length > LongestQuotation ? $"{sent[..LongestQuotation]}..." : sent;
        return $"'{VisibleText.Of(shortened)}'";
    }
}
