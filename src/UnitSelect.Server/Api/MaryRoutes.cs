using Microsoft.AspNetCore.Http;
using UnitSelect.Engine.Output;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Api;

/// <summary>The part of MaryTTS's HTTP interface that its clients use.</summary>
internal sealed class MaryRoutes(VoiceCatalog voices, CallGate gate, ServerSettings settings)
{
    // The listing must give a gender, and a voice knows only its pitch.
    private const int LowestFemaleHertz = 160;

    // What Home Assistant and speech-dispatcher ask for in English until someone configures them.
    private static readonly string[] StockVoices =
    [
        "cmu-slt-hsmm",
        "cmu-slt",
        "cmu-bdl",
        "cmu-rms",
        "dfki-spike",
        "dfki-prudence",
        "dfki-poppy",
        "dfki-obadiah",
    ];

    public void AddTo(Router router)
    {
        router.Get("/process", ProcessAsync);
        router.Post("/process", ProcessAsync);
        router.Get("/voices", context => context.Response.WriteLinesAsync(voices.All.SelectMany(Listing)));
        router.Get("/locales", context => context.Response.WriteLinesAsync(voices.All.Select(Locale).Distinct()));
        router.Get("/version", context =>
            context.Response.WriteLinesAsync([$"Mary TTS server 5.2 (impl. {Product.Name} {Product.Version})"])
        );
        router.Get("/datatypes", context =>
            context.Response.WriteLinesAsync(["TEXT INPUT", "SSML INPUT", "AUDIO OUTPUT"])
        );
        router.Get("/audioformats", context => context.Response.WriteLinesAsync(["WAVE_FILE"]));
    }

    private static string Locale(ServedVoice voice) =>
        voice.Language.Split('-') switch
        {
            ["en"] => "en_US",
            [string language, { Length: 2 } region, ..] => $"{language}_{region.ToUpperInvariant()}",
            var parts => parts[0],
        };

    // A line for the voice's name, and one for each of its aliases.
    private IEnumerable<string> Listing(ServedVoice voice)
    {
        string gender = voice.MedianHertz >= LowestFemaleHertz ? "female" : "male";
        IEnumerable<string> names = voices.AliasesOf(voice).Prepend(voice.Name);
        return names.Select(name => $"{name} {Locale(voice)} {gender} unitselection general");
    }

    // Other parameters, such as effects and styles, are ignored.
    private async Task ProcessAsync(HttpContext context)
    {
        // Home Assistant sends its form without a Content-Type.
        var parameters = new Parameters(context.Request);
        parameters.AddForm(await context.Request.ReadBodyAsync(settings));

        string input = parameters["INPUT_TEXT"] ?? throw RefusalException.BadRequest("INPUT_TEXT is missing");
        InputFormat format =
            parameters.Choice("INPUT_TYPE", "TEXT", "SSML") == "SSML" ? InputFormat.Ssml : InputFormat.Text;

        // There is nothing to choose here, but a client that asks for another kind of output is refused.
        parameters.Choice("OUTPUT_TYPE", "AUDIO");
        parameters.Choice("AUDIO", "WAVE_FILE", "WAVE");
        settings.CheckTextLength(input.Length);

        var request = new SpeechRequest(input, format, new AudioFormat(AudioEncoding.Pcm16, IsRaw: false, null));
        ServedVoice voice = Choose(parameters["VOICE"], parameters["LOCALE"]);
        await gate.RunAsync(
            voice,
            "marytts",
            call => AudioResponse.SendAsync(context.Response, call, request, "audio/x-wav", withLength: true),
            context.RequestAborted
        );
    }

    // A stock name is a client's default and not its user's choice, so any voice may stand in for it.
    private ServedVoice Choose(string? name, string? locale)
    {
        if (name is not null && StockVoices.Contains(name))
        {
            return voices.Find(name) ?? voices.FindFor(locale ?? "") ?? voices.Default;
        }

        return voices.Choose(name, locale);
    }
}
