using System.Text.Json;
using Microsoft.AspNetCore.Http;
using UnitSelect.Engine.Output;
using UnitSelect.Server.Http;
using UnitSelect.Server.Monitoring;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Api;

/// <summary>The routes that describe the server.</summary>
internal sealed class StatusRoutes(VoiceCatalog voices, ServerMetrics metrics)
{
    public void AddTo(Router router)
    {
        router.GetFile("/openapi.json", typeof(StatusRoutes).Assembly, "openapi.json");
        router.Get("/health", SendHealthAsync, Access.Open);
        router.Get("/metrics", SendMetricsAsync);
        router.Get("/v1/voices", context => context.Response.WriteJsonAsync(WriteVoices));
    }

    private static Task SendHealthAsync(HttpContext context) =>
        context.Response.WriteJsonAsync(json => json.WriteString("status", "ok"));

    private Task SendMetricsAsync(HttpContext context)
    {
        context.Response.ContentType = ServerMetrics.ContentType;
        return metrics.WriteAsync(context.Response.Body, context.RequestAborted);
    }

    private void WriteVoices(Utf8JsonWriter json)
    {
        json.WriteObjects("voices", voices.All, voice =>
        {
            json.WriteString("name", voice.Name);
            json.WriteString("language", voice.Language);
            json.WriteNumber("rate", voice.SampleRate);
            json.WriteStrings("aliases", voices.AliasesOf(voice));
        });
    }
}
