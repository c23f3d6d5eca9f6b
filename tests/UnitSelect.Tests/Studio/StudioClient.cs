using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using UnitSelect.Server.Settings;
using UnitSelect.Studio;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Studio;

/// <summary>A server with Studio, called as the page calls it: each request carries the work so far.</summary>
internal sealed class StudioClient(RunningServer server, string voicePath) : IAsyncDisposable
{
    private string? _version;

    public RunningServer Server => server;

    public string Text { get; set; } = "The young judge took five keys, and left.";

    /// <summary>Null for the server's own.</summary>
    public string? Weights { get; set; }

    /// <inheritdoc cref="Weights"/>
    public string? Repairs { get; set; }

    public static async Task<StudioClient> StartAsync(
        string voicePath,
        Func<ServerSettings, ServerSettings>? change = null
    ) => new(await RunningServer.StartAsync(voicePath, change, new StudioSite()), voicePath);

    /// <summary>It carries the version of the last take.</summary>
    public Task<HttpResponseMessage> PostAsync(string route, object? values = null)
    {
        JsonObject body = JsonSerializer.SerializeToNode(values ?? new { })!.AsObject();
        (body["text"], body["weights"], body["repairs"], body["version"]) = (Text, Weights, Repairs, _version);
        return server.Client.PostAsJsonAsync($"/studio/api/{route}", body);
    }

    public async Task<JsonElement> AskAsync(string route, object? values = null)
    {
        using HttpResponseMessage response = await PostAsync(route, values);
        string answer = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, answer);
        return JsonDocument.Parse(answer).RootElement;
    }

    public async Task<JsonElement> TakeAsync()
    {
        JsonElement take = await AskAsync("take");
        _version = take.Text("version");
        return take;
    }

    /// <summary>Keeps the new repairs, and returns the units that they give.</summary>
    public async Task<JsonElement[]> RepairAsync(string action, int place, int? unit = null)
    {
        Repairs = (
            await AskAsync(
                "repair",
                new
                {
                    action,
                    place,
                    unit,
                }
            )
        ).Text("repairs");
        return (await TakeAsync()).List("units");
    }

    /// <summary>Keeps the new text, and returns its take.</summary>
    public async Task<JsonElement> EditAsync(string route, object values)
    {
        await TakeAsync();
        Text = (await AskAsync(route, values)).Text("text");
        return await TakeAsync();
    }

    /// <summary>What the command line makes of the same work.</summary>
    public (byte[] Wav, JsonElement[] Trace) Speak(params string[] options)
    {
        using var folder = new TemporaryFolder();
        CliRun.Ok([
            "speak",
            "-v",
            voicePath,
            "-f",
            folder.Write("text.txt", Text),
            "-o",
            folder["out.wav"],
            "--trace",
            folder["trace.json"],
            "--weights",
            folder.Write("w.toml", Weights ?? ""),
            "--repairs",
            folder.Write("r.toml", Repairs ?? ""),
            .. options,
        ]);
        return (
            File.ReadAllBytes(folder["out.wav"]),
            JsonDocument.Parse(File.ReadAllText(folder["trace.json"])).RootElement.List("units")
        );
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();
}

/// <summary>Short ways to read Studio's answers.</summary>
internal static class Answers
{
    public static string Text(this JsonElement json, string name) => json.GetProperty(name).GetString()!;

    public static double Number(this JsonElement json, string name) => json.GetProperty(name).GetDouble();

    public static int Whole(this JsonElement json, string name) => json.GetProperty(name).GetInt32();

    public static bool Is(this JsonElement json, string name) => json.GetProperty(name).GetBoolean();

    public static JsonElement[] List(this JsonElement json, string name) =>
        [.. json.GetProperty(name).EnumerateArray()];

    public static byte[] Wav(this JsonElement take) => take.GetProperty("wav").GetBytesFromBase64();
}
