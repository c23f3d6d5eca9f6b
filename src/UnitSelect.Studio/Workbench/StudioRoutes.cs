using System.Text;
using Microsoft.AspNetCore.Http;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;

namespace UnitSelect.Studio.Workbench;

/// <summary>The workbench's page, and the routes that are private to it. Nothing is kept between requests.</summary>
internal sealed class StudioRoutes(VoiceCatalog voices, CallGate gate, ServerSettings settings)
{
    // Holds the longest weights and repairs that can be parsed, however low the server's limit on text is.
    private const int MaxBodyBytes = 1 << 20;

    public void AddTo(Router router)
    {
        router.GetFile("/studio", typeof(StudioRoutes).Assembly, "studio.html");
        router.Get("/", RedirectAsync, Access.Linkable);
        router.Get("/studio/api/setup", context =>
            context.Response.WriteJsonAsync(json => SettingsJson.WriteSetup(json, voices))
        );
        Post("settings", ReadSettingsAsync);
        Post("take", SpeakAsync);
        Post("rivals", ListRivalsAsync);
        Post("recording", PlayRecordingAsync);
        Post("repair", RepairAsync);
        Post("remove-repair", RemoveRepairAsync);
        Post("phones", SetPhonesAsync);
        Post("pause", SetPauseAsync);

        void Post(string name, Func<StudioRequest, HttpResponse, Task> answer) =>
            router.Post($"/studio/api/{name}", context => AnswerAsync(context, answer));
    }

    private static Task RedirectAsync(HttpContext context)
    {
        context.Response.Redirect("/studio");
        return Task.CompletedTask;
    }

    private static Task ReadSettingsAsync(StudioRequest request, HttpResponse response) =>
        response.WriteJsonAsync(json =>
        {
            SettingsJson.WriteWeights(json, request.ReadWeights());
            SettingsJson.WriteRepairs(json, request.ReadRepairs());
        });

    private static async Task SpeakAsync(StudioRequest request, HttpResponse response)
    {
        Take take = await request.SpeakAsync();
        await response.WriteJsonAsync(json => TakeJson.Write(json, take, request.Version));
    }

    private static async Task ListRivalsAsync(StudioRequest request, HttpResponse response)
    {
        request.RequireSameVoice();
        Take take = await request.SpeakAsync();
        int place = request.Index("place", take.Units.Count);
        await response.WriteJsonAsync(json => TakeJson.WriteRivals(json, take, place));
    }

    private static Task PlayRecordingAsync(StudioRequest request, HttpResponse response)
    {
        request.RequireSameVoice();
        Voice voice = request.Voice;
        short[] samples = RecordedContext.Around(voice, request.ReadUnit());
        return response.WriteBytesAsync("audio/wav", WavBytes.Of(samples, voice.SampleRate));
    }

    private static async Task RepairAsync(StudioRequest request, HttpResponse response)
    {
        request.RequireSameVoice();
        Take take = await request.SpeakAsync();
        int place = request.Index("place", take.Units.Count);
        var editor = new RepairEditor(take, request.ReadRepairs());
        string action = request.Required("action");
        Repairs repairs = action switch
        {
            "pin" => await PinAsync(request.ReadUnit()),
            "pin-word" => await CheckPinAsync(request, editor.PinWord(place), place, take.Units[place].Unit),
            "unpin" => editor.Unpin(place),
            "ban" => editor.Ban(place),
            "ban-recording" => editor.BanRecording(place),
            _ => throw RefusalException.BadRequest($"there is no action {RefusalException.Quote(action)}"),
        };
        await response.WriteJsonAsync(json => SettingsJson.WriteRepairs(json, repairs));

        Task<Repairs> PinAsync(int unit) => CheckPinAsync(request, editor.Pin(place, unit), place, unit);
    }

    // A pin finds its place by words, and markup can give a word a spelling that no pin matches. So the text is spoken
    // again, and the repairs are returned only if they put the unit there.
    private static async Task<Repairs> CheckPinAsync(StudioRequest request, Repairs repairs, int place, int unit)
    {
        Take pinned = await request.SpeakAsync(repairs: repairs);
        if (pinned.Units[place].Target.Pinned != unit)
        {
            throw RefusalException.BadRequest("a pin cannot name this word; give it a spelling of one plain word");
        }

        return repairs;
    }

    private static Task RemoveRepairAsync(StudioRequest request, HttpResponse response)
    {
        Repairs all = request.ReadRepairs();
        int entry = request.Index("entry", all.Bans.Count + all.Pins.Count);
        var rest = new Repairs(
            [.. all.Bans.Where((_, index) => index != entry)],
            [.. all.Pins.Where((_, index) => all.Bans.Count + index != entry)]
        );
        return response.WriteJsonAsync(json => SettingsJson.WriteRepairs(json, rest));
    }

    private static Task SetPhonesAsync(StudioRequest request, HttpResponse response) =>
        EditWordAsync(request, response, (editor, word) => editor.SetPhonesAsync(word, request.Required("phones")));

    private static Task SetPauseAsync(StudioRequest request, HttpResponse response) =>
        EditWordAsync(request, response, (editor, word) =>
            editor.SetPauseAsync(word, request.Parameters.Number("milliseconds", 0, WordEditor.MaxPauseMilliseconds))
        );

    private static async Task EditWordAsync(
        StudioRequest request,
        HttpResponse response,
        Func<WordEditor, int, Task<string>> edit
    )
    {
        request.RequireSameVoice();
        Take take = await request.SpeakAsync();
        var editor = new WordEditor(take, edited => request.SpeakAsync(edited));
        string text = await edit(editor, request.Index("word", take.Words.Count));
        await response.WriteJsonAsync(json => json.WriteString("text", text));
    }

    private async Task AnswerAsync(HttpContext context, Func<StudioRequest, HttpResponse, Task> answer)
    {
        var parameters = new Parameters(context.Request);
        byte[] body = await context.Request.ReadBodyAsync(settings, MaxBodyBytes);
        parameters.AddJson(Encoding.UTF8.GetString(body));
        await gate.RunAsync(
            voices.Choose(parameters["voice"]),
            "studio",
            call => answer(new StudioRequest(parameters, call, settings.MaxText), context.Response),
            context.RequestAborted
        );
    }
}
