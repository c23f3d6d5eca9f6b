using System.Net;
using System.Text;
using System.Text.Unicode;
using Microsoft.Net.Http.Headers;
using UnitSelect.Files;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;

namespace UnitSelect.Server.Api;

/// <summary>Reads the body of a request for speech: a form, JSON, plain text, Markdown or SSML.</summary>
internal static class SpeechBody
{
    private const string Form = "application/x-www-form-urlencoded";

    /// <exception cref="RefusalException">Its type or its encoding is wrong, or it is malformed.</exception>
    public static void AddTo(Parameters parameters, byte[] body, string? contentType)
    {
        // Some clients name a type on every request.
        if (body.Length == 0 && (parameters["text"] ?? parameters["ssml"]) is not null)
        {
            return;
        }

        // A type that cannot be parsed counts as none.
        _ = MediaTypeHeaderValue.TryParse(contentType, out MediaTypeHeaderValue? type);
        string? charset = HeaderUtilities.RemoveQuotes(type?.Charset ?? default).Value;
        switch (type?.MediaType.Value?.ToLowerInvariant() ?? Form)
        {
            // curl calls every body a form, even one that is JSON.
            case Form when !LooksLikeJson(body):
                parameters.AddForm(body);
                break;
            case Form or "application/json":
                parameters.AddJson(Decode(body, charset));
                break;
            case "text/plain":
                parameters.Add("text", Decode(body, charset));
                break;
            case "text/markdown":
                AddMarkdown(parameters, Decode(body, charset));
                break;
            case "application/ssml+xml" or "application/xml" or "text/xml":
                parameters.Add("ssml", Decode(body, charset));
                break;
            default:
                throw new RefusalException(
                    HttpStatusCode.UnsupportedMediaType,
                    $"the body must be application/json, text/plain, text/markdown, application/ssml+xml or {Form}"
                );
        }
    }

    /// <summary>The query may ask for it to be read in another way.</summary>
    private static void AddMarkdown(Parameters parameters, string document)
    {
        parameters.Add("text", document);
        if (parameters["input"] is null)
        {
            parameters.Add("input", "markdown");
        }
    }

    private static bool LooksLikeJson(ReadOnlySpan<byte> body) => body.TrimStart("\uFEFF \t\r\n"u8).StartsWith("{"u8);

    private static bool IsGzip(byte[] body) => body is [0x1F, 0x8B, ..];

    private static bool HasByteOrderMark(byte[] body) =>
        body is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0xEF, 0xBB, 0xBF, ..];

    private static string Decode(byte[] body, string? charset)
    {
        if (IsGzip(body))
        {
            throw new RefusalException(HttpStatusCode.UnsupportedMediaType, "the body must not be compressed");
        }

        try
        {
            // A byte-order mark wins over the charset, as it does in a browser.
            if (!string.IsNullOrEmpty(charset) && !HasByteOrderMark(body))
            {
                return StrictEncoding(charset).GetString(body);
            }

            // UTF-8 is left as it is, so that timings give places in the client's own text. Anything else is read as a
            // file would be.
            bool isUtf8 = Utf8.IsValid(body) && !body.Contains((byte)0);
            return isUtf8 ? Encoding.UTF8.GetString(body).TrimStart('\uFEFF') : TextFile.Decode(body, "body");
        }
        catch (InputException failure)
        {
            throw RefusalException.BadRequest($"{failure.Message}, or name its charset in Content-Type");
        }
        catch (Exception failure) when (charset is not null && failure is ArgumentException or NotSupportedException)
        {
            throw RefusalException.BadRequest($"the body cannot be read as {RefusalException.Quote(charset)}");
        }
    }

    private static Encoding StrictEncoding(string charset) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            charset,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        ) ?? Encoding.GetEncoding(charset, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
}
