using System.Net;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Api;

/// <summary>The server's own way to ask for speech.</summary>
internal sealed class SpeechRoutes(VoiceCatalog voices, CallGate gate, ServerSettings settings)
{
    private const string Form = "application/x-www-form-urlencoded";

    public void AddTo(Router router)
    {
        router.Get("/v1/speech", SpeakAsync);
        router.Post("/v1/speech", SpeakAsync);
    }

    private static void AddBody(Parameters parameters, byte[] body, MediaTypeHeaderValue? type)
    {
        switch (type?.MediaType.Value?.ToLowerInvariant() ?? Form)
        {
            // curl calls every body a form.
            case Form when body.AsSpan().TrimStart(" \t\r\n"u8) is not [(byte)'{', ..]:
                parameters.AddForm(body);
                break;
            case Form or "application/json":
                parameters.AddJson(Decode(body, type));
                break;
            case "text/plain":
                parameters.Add("text", Decode(body, type));
                break;
            case "application/ssml+xml" or "application/xml" or "text/xml":
                parameters.Add("ssml", Decode(body, type));
                break;
            default:
                throw new RefusalException(HttpStatusCode.UnsupportedMediaType, $"the body must be application/json, text/plain, application/ssml+xml or {Form}");
        }
    }

    // A byte-order mark wins over the charset, as it does in a browser.
    private static string Decode(byte[] body, MediaTypeHeaderValue? type)
    {
        string charset = HeaderUtilities.RemoveQuotes(type?.Charset ?? default).Value is { Length: > 0 } named ? named : "utf-8";
        try
        {
            Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(charset, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                ?? Encoding.GetEncoding(charset, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            using var reader = new StreamReader(new MemoryStream(body), encoding, detectEncodingFromByteOrderMarks: true);
            return reader.ReadToEnd();
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw RefusalException.BadRequest($"the body cannot be read as {RefusalException.Quote(charset)}; send UTF-8, or name its charset in Content-Type");
        }
    }

    private async Task SpeakAsync(HttpContext context)
    {
        var parameters = new Parameters(context.Request);
        if (await context.Request.ReadBodyAsync(settings) is { Length: > 0 } body)
        {
            AddBody(parameters, body, MediaTypeHeaderValue.TryParse(context.Request.ContentType, out MediaTypeHeaderValue? type) ? type : null);
        }

        ServedVoice voice = voices.Choose(parameters["voice"], parameters["language"]);
        var request = SpeechRequest.Of(parameters, voice.SampleRate);
        settings.CheckTextLength(request.Input.Length);
        (bool hasTimings, bool streams) = (parameters.Switch("timings", otherwise: false), parameters.Switch("stream", otherwise: true));
        if (hasTimings && !streams)
        {
            throw RefusalException.BadRequest("timings are always streamed, so they cannot go with stream=false");
        }

        Task SendAsync(SpeechCall call) => hasTimings ? EventResponse.SendAsync(context.Response, call, request) : AudioResponse.SendAsync(context.Response, call, request, "audio/wav", withLength: !streams);
        await gate.RunAsync(voice, "http", SendAsync, context.RequestAborted);
    }
}
