// Streams speech from an ASP.NET endpoint. Run it with --voice VOICE.usv, and open /speak?text=Hello.
using UnitSelect;

const int LongestText = 1000;

WebApplication app = WebApplication.CreateSlimBuilder(args).Build();
using Voice voice = Voice.Open(app.Configuration["voice"] ?? "indexes/allison.usv");

// One synthesizer serves every request at once.
var synthesizer = new Synthesizer(voice);
app.MapGet("/speak", SpeakAsync);
await app.RunAsync();

async Task SpeakAsync(string text, HttpResponse response, CancellationToken cancellation)
{
    if (text.Length > LongestText)
    {
        response.StatusCode = StatusCodes.Status413PayloadTooLarge;
        return;
    }

    response.ContentType = "audio/wav";
    AudioWriter writer = await AudioWriter.WavAsync(
        response.Body,
        synthesizer.SampleRate,
        cancellationToken: cancellation
    );
    await foreach (ReadOnlyMemory<short> chunk in synthesizer.StreamAsync(text, cancellation))
    {
        await writer.WriteAsync(chunk, cancellation);
    }

    await writer.FinishAsync(cancellation);
}
