using System.Net.Http.Json;
using System.Text.Json;

namespace UnitSelect.Tests.Studio.Listening;

/// <summary>The requests that the pages make. Routes are relative to /studio/listening.</summary>
internal class ListeningClient(HttpClient client)
{
    /// <summary>Asserts success.</summary>
    public static async Task<JsonElement> JsonOf(Task<HttpResponseMessage> request)
    {
        using HttpResponseMessage response = await request;
        string body = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, body);
        return JsonDocument.Parse(body).RootElement;
    }

    public Task<HttpResponseMessage> GetAsync(string route) => client.GetAsync($"/studio/listening/{route}");

    public Task<HttpResponseMessage> PostAsync(string route, object body) =>
        client.PostAsync(
            $"/studio/listening/{route}",
            body is string json ? new StringContent(json) : JsonContent.Create(body)
        );

    public async Task<string> MakeAsync(object request) =>
        (await JsonOf(PostAsync("tests", request))).GetProperty("id").GetString()!;

    /// <summary>Returns how many steps the listener has answered.</summary>
    public async Task<int> JoinAsync(string test, string listener) =>
        (await JsonOf(PostAsync($"take/join?test={test}", new { listener }))).GetProperty("answered").GetInt32();

    public Task<HttpResponseMessage> AnswerAsync(string test, string listener, object answer) =>
        PostAsync($"take/answer?test={test}&listener={Uri.EscapeDataString(listener)}", answer);

    public Task<HttpResponseMessage> RateAsync(string test, string listener, int step, params int[] scores) =>
        AnswerAsync(test, listener, new { step, scores });

    public Task<HttpResponseMessage> PlayAsync(string test, string listener, int step, string side = "a") =>
        GetAsync($"take/audio?test={test}&listener={listener}&step={step}&side={side}");

    public Task<JsonElement> ResultsAsync(string test) => JsonOf(GetAsync($"results?test={test}"));

    /// <summary>Without the header.</summary>
    public async Task<string[]> CsvRowsAsync(string test) =>
        (await client.GetStringAsync($"/studio/listening/ratings.csv?test={test}")).Split("\r\n")[1..^1];
}
