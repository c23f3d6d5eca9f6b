using Microsoft.AspNetCore.Http;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Api;

/// <summary>The server's own way to ask for speech.</summary>
internal sealed class SpeechRoutes(VoiceCatalog voices, CallGate gate, ServerSettings settings)
{
    public void AddTo(Router router)
    {
        router.Get("/v1/speech", SpeakAsync);
        router.Post("/v1/speech", SpeakAsync);
    }

    private async Task SpeakAsync(HttpContext context)
    {
        var parameters = new Parameters(context.Request);
        SpeechBody.AddTo(parameters, await context.Request.ReadBodyAsync(settings), context.Request.ContentType);
        ServedVoice voice = voices.Choose(parameters["voice"], parameters["language"]);
        var request = SpeechRequest.Of(parameters, voice.SampleRate);
        settings.CheckTextLength(request.Input.Length);
        bool hasTimings = parameters.Switch("timings", otherwise: false);
        bool isStreamed = parameters.Switch("stream", otherwise: true);
        if (hasTimings && !isStreamed)
        {
            throw RefusalException.BadRequest("timings are always streamed, so they cannot go with stream=false");
        }

        Task SendAsync(SpeechCall call) =>
            hasTimings
                ? EventResponse.SendAsync(context.Response, call, request)
                : AudioResponse.SendAsync(context.Response, call, request, "audio/wav", withLength: !isStreamed);
        await gate.RunAsync(voice, "http", SendAsync, context.RequestAborted);
    }
}
