using UnitSelect.Engine.Output;
using UnitSelect.Server.Http;
using UnitSelect.Server.Monitoring;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Api;

/// <summary>The routes that describe the server.</summary>
internal static class StatusRoutes
{
    public static void AddTo(Router router, VoiceCatalog voices, ServerMetrics metrics)
    {
        router.GetFile("/openapi.json", typeof(StatusRoutes).Assembly, "openapi.json");
        router.Get(
            "/health",
            context => context.Response.WriteJsonAsync(json => json.WriteString("status", "ok")),
            Access.Open
        );
        router.Get("/metrics", context =>
        {
            context.Response.ContentType = ServerMetrics.ContentType;
            return metrics.WriteAsync(context.Response.Body, context.RequestAborted);
        });
        router.Get("/v1/voices", context =>
            context.Response.WriteJsonAsync(json => json.WriteObjects("voices", voices.All, voice =>
                {
                    json.WriteString("name", voice.Name);
                    json.WriteString("language", voice.Language);
                    json.WriteNumber("rate", voice.SampleRate);
                    json.WriteStrings("aliases", voices.AliasesOf(voice));
                }))
        );
    }
}
