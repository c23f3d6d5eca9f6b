using System.IO.Pipelines;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using UnitSelect.Engine.Output;
using UnitSelect.Server.Calls;

namespace UnitSelect.Server.Api;

/// <summary>Speech with its timings and warnings, as one JSON object on each line.</summary>
internal sealed class EventResponse(PipeWriter output) : IDisposable
{
    private readonly Utf8JsonWriter _json = new(
        output,
        new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
    );
    private long _samples;

    public static async Task SendAsync(HttpResponse response, SpeechCall call, SpeechRequest request)
    {
        using SpeechStream speech = request.Start(call);
        response.ContentType = "application/x-ndjson";
        await response.StartAsync();
        if (HttpMethods.IsHead(response.HttpContext.Request.Method))
        {
            return;
        }

        using var events = new EventResponse(response.BodyWriter);
        await events.SendAsync(speech, call, request);
    }

    public void Dispose() => _json.Dispose();

    private async Task SendAsync(SpeechStream speech, SpeechCall call, SpeechRequest request)
    {
        var encoder = new SampleEncoder(request.Format.Encoding);
        TimingsJson.OnWord(speech, (word, phones) => Write("word", () => _json.WriteWord(word, phones)));
        speech.MarkReached += (_, mark) => Write("mark", () => _json.WriteMark(mark));
        Write("start", () =>
        {
            _json.WriteString("format", AudioFormat.Names[(int)request.Format.Encoding]);
            _json.WriteNumber("rate", speech.SampleRate);
        });

        // Those that come later are about the server's own repairs file.
        speech.Notices.ToList().ForEach(WriteWarning);
        await call.SendAsync(speech, output, samples =>
        {
            WriteAudio(encoder.Encode(samples));
            _samples += samples.Length;
        });
        WriteAudio(encoder.Flush());
        speech.Omitted(request.Name).ForEach(WriteWarning);
        Write("end", () => _json.WriteRounded("duration", (double)_samples / speech.SampleRate));
    }

    private void WriteWarning(string message) => Write("warning", () => _json.WriteString("message", message));

    private void WriteAudio(ReadOnlySpan<byte> coded)
    {
        if (!coded.IsEmpty)
        {
            Begin("audio");
            _json.WriteBase64String("data", coded);
            End();
        }
    }

    private void Write(string type, Action members)
    {
        Begin(type);
        members();
        End();
    }

    private void Begin(string type)
    {
        _json.WriteStartObject();
        _json.WriteString("type", type);
    }

    private void End()
    {
        _json.WriteEndObject();
        _json.Flush();
        _json.Reset();
        output.Put("\n"u8);
    }
}
