using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using UnitSelect.Engine.Output;

namespace UnitSelect.Server.Http;

/// <summary>Answers that are sent whole, with their length.</summary>
internal static class Responses
{
    public static Task WriteBytesAsync(this HttpResponse response, string contentType, ReadOnlyMemory<byte> body)
    {
        response.ContentType = contentType;
        response.ContentLength = body.Length;
        return response.BodyWriter.WriteAsync(body).AsTask();
    }

    /// <summary>One object, with the members that <paramref name="members"/> writes.</summary>
    public static Task WriteJsonAsync(this HttpResponse response, Action<Utf8JsonWriter> members)
    {
        var body = new MemoryStream();
        JsonReport.Write(body, members);
        return response.WriteBytesAsync(
            "application/json; charset=utf-8",
            body.GetBuffer().AsMemory(0, (int)body.Length)
        );
    }

    public static Task WriteLinesAsync(this HttpResponse response, IEnumerable<string> lines) =>
        response.WriteBytesAsync(
            "text/plain; charset=utf-8",
            Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => $"{line}\n")))
        );
}
