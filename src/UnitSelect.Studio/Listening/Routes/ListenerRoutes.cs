using System.Net;
using Microsoft.AspNetCore.Http;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;
using UnitSelect.Studio.Listening.Storage;

namespace UnitSelect.Studio.Listening.Routes;

/// <summary>
/// What a listener's browser asks for, under one path so that a proxy can expose nothing else. It knows samples only
/// by their step in this listener's order.
/// </summary>
internal sealed class ListenerRoutes(TestStore store, ServerSettings settings)
{
    private const string Root = "/studio/listening/take";
    private const int BodyBytes = 4096;

    public void AddTo(Router router)
    {
        router.GetFile(Root, typeof(ListenerRoutes).Assembly, "listening-take.html");
        router.Post($"{Root}/join", JoinAsync);
        router.Get($"{Root}/audio", PlayAsync);
        router.Post($"{Root}/answer", AnswerAsync);
    }

    private static Listener Joined(AnswerLog log, Parameters query) =>
        log.Find(query["listener"] ?? "")
        ?? throw new RefusalException(HttpStatusCode.NotFound, "no listener of that name has joined the test");

    private static Task WriteProgressAsync(HttpResponse response, Listener listener) =>
        response.WriteJsonAsync(json =>
        {
            json.WriteString("listener", listener.Name);
            json.WriteNumber("answered", listener.Answers.Count);
            json.WriteNumber("ratings", listener.Steps.Count(Listener.IsRating));
            json.WriteNumber("steps", listener.Steps.Length);
        });

    // A name that has joined before goes on where it stopped.
    private static Listener Join(AnswerLog log, ListeningTest test, string name)
    {
        if (log.Find(name) is { } known)
        {
            return known;
        }

        if (log.Listeners.Count >= TestLimits.Listeners)
        {
            throw new RefusalException(
                HttpStatusCode.Conflict,
                $"the test is full, with {TestLimits.Listeners} listeners"
            );
        }

        return log.Join(name, StepOrder.Draw(test, log.Listeners.Count, Random.Shared));
    }

    // The first answer to a step stands, so a request that is sent again changes nothing.
    private static Listener AddAnswer(AnswerLog log, Parameters query, byte[] body)
    {
        Listener listener = Joined(log, query);
        Answer answer = JsonMembers.ParseRequest(body, json => Answer.Read(json, listener, DateTimeOffset.UtcNow));
        if (answer.Step == listener.NextStep)
        {
            log.Add(listener, answer);
        }

        return listener;
    }

    private async Task JoinAsync(HttpContext context)
    {
        byte[] body = await context.Request.ReadBodyAsync(settings, BodyBytes);
        string name = JsonMembers.ParseRequest(body, json =>
            json.Member("listener").Line("your name or code", TestLimits.NameLength)
        );
        StoredTest stored = store.Open(new Parameters(context.Request)["test"]);
        Listener listener = await stored.ChangeAnswersAsync(log => Join(log, stored.Test, name));
        await WriteProgressAsync(context.Response, listener);
    }

    private async Task PlayAsync(HttpContext context)
    {
        var query = new Parameters(context.Request);
        StoredTest stored = store.Open(query["test"]);
        Listener listener = await stored.ReadAnswersAsync(log => Joined(log, query));
        double step = query.Number("step", 1, listener.Steps.Length)
            ?? throw RefusalException.BadRequest("the step is missing");
        int[] samples = listener.Steps[(int)step - 1];
        int sample = query.Choice("side", "a", "b") == "a" ? samples[0] : samples[^1];
        await context.Response.WriteBytesAsync("audio/wav", stored.ReadAudio(sample));
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var query = new Parameters(context.Request);
        byte[] body = await context.Request.ReadBodyAsync(settings, BodyBytes);
        StoredTest stored = store.Open(query["test"]);
        Listener listener = await stored.ChangeAnswersAsync(log => AddAnswer(log, query, body));
        await WriteProgressAsync(context.Response, listener);
    }
}
