using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using UnitSelect.Engine.Output;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;
using UnitSelect.Studio.Listening.Making;
using UnitSelect.Studio.Listening.Results;
using UnitSelect.Studio.Listening.Storage;

namespace UnitSelect.Studio.Listening.Routes;

/// <summary>Making tests and reading their results.</summary>
internal sealed class OrganiserRoutes(TestStore store, VoiceCatalog voices, CallGate gate, ServerSettings settings)
{
    private const string Root = "/studio/listening";

    private bool _isMaking;

    public void AddTo(Router router)
    {
        router.GetFile(Root, typeof(OrganiserRoutes).Assembly, "listening.html");
        router.Get($"{Root}/choices", ChoicesAsync);
        router.Get($"{Root}/tests", ListAsync);
        router.Post($"{Root}/tests", MakeAsync);
        router.Get($"{Root}/results", ResultsAsync);
        router.Get($"{Root}/ratings.csv", ExportAsync);
    }

    private Task ChoicesAsync(HttpContext context) =>
        context.Response.WriteJsonAsync(json =>
        {
            json.WriteList("voices", voices.All, voice => json.WriteStringValue(voice.Name));
            json.WriteStrings("presets", Weights.PresetNames);
            json.WriteNumber("most_systems", TestLimits.Systems);
            json.WriteNumber("most_naturals", TestLimits.Naturals);
            json.WriteNumber("most_bytes", TestLimits.RequestBytes);
        });

    private Task ListAsync(HttpContext context) =>
        context.Response.WriteJsonAsync(json => json.WriteObjects("tests", store.Ids(), id => Describe(json, id)));

    // A test that cannot be read is listed by its id alone.
    private void Describe(Utf8JsonWriter json, string id)
    {
        json.WriteString("id", id);
        try
        {
            ListeningTest test = store.Open(id).Test;
            json.WriteString("name", test.Name);
            json.WriteString("created", test.Created);
        }
        catch (InputException failure)
        {
            settings.Log($"warning: {failure.Message}");
        }
    }

    // One at a time, because all of a test's audio is in memory while it is made.
    private async Task MakeAsync(HttpContext context)
    {
        if (Interlocked.Exchange(ref _isMaking, true))
        {
            throw new RefusalException(
                HttpStatusCode.ServiceUnavailable,
                "another test is being made; try again shortly"
            );
        }

        MadeTest made;
        string id;
        try
        {
            TestRequest request = await ReadRequestAsync(context.Request);
            CheckRoom();
            made = await TestMaker.MakeAsync(request, gate, context.RequestAborted);
            id = store.Add(made.Test, made.Files);
        }
        finally
        {
            Volatile.Write(ref _isMaking, false);
        }

        await context.Response.WriteJsonAsync(json =>
        {
            json.WriteString("id", id);
            json.WriteStrings("warnings", made.Warnings);
        });
    }

    private async Task<TestRequest> ReadRequestAsync(HttpRequest request)
    {
        byte[] body = await request.ReadBodyAsync(settings, TestLimits.RequestBytes);
        int longestSentence = Math.Min(TestLimits.SentenceLength, settings.MaxText);
        return JsonMembers.ParseRequest(body, json => TestRequest.Read(json, voices, longestSentence));
    }

    private void CheckRoom()
    {
        if (store.Ids().Length >= TestLimits.Tests)
        {
            throw new RefusalException(
                HttpStatusCode.Conflict,
                $"there are {TestLimits.Tests} tests already; move some out of the ratings folder"
            );
        }
    }

    private async Task ResultsAsync(HttpContext context)
    {
        StoredTest stored = store.Open(new Parameters(context.Request)["test"]);
        var results = new TestResults(stored.Test, await stored.ReadAnswersAsync(log => log.Listeners));
        await context.Response.WriteJsonAsync(json => ResultsJson.Write(json, results));
    }

    private async Task ExportAsync(HttpContext context)
    {
        string? id = new Parameters(context.Request)["test"];
        StoredTest stored = store.Open(id);
        byte[] csv = RatingsCsv.Format(stored.Test, await stored.ReadAnswersAsync(log => log.Listeners));
        context.Response.Headers.ContentDisposition = $"attachment; filename=\"ratings-{id}.csv\"";
        await context.Response.WriteBytesAsync("text/csv; charset=utf-8", csv);
    }
}
