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
        OutputEncoding encoding = request.Format.Definition;
        SampleEncoder encoder = encoding.NewEncoder();
        TimingsJson.OnWord(speech, (word, phones) => Write("word", () => _json.WriteWord(word, phones)));
        speech.MarkReached += (_, mark) => Write("mark", () => _json.WriteMark(mark));
        Write("start", () =>
        {
            _json.WriteString("format", encoding.Name);
            _json.WriteNumber("rate", speech.SampleRate);
        });

        // Notices that arise later are about the server's own repairs file, so the client does not get them.
        WriteWarnings(speech.Notices);
        await call.SendAsync(speech, output, samples =>
        {
            WriteAudio(encoder.Encode(samples));
            _samples += samples.Length;
        });
        WriteAudio(encoder.Flush());
        WriteWarnings(speech.Omitted(request.Name));
        Write("end", () => _json.WriteRounded("duration", (double)_samples / speech.SampleRate));
    }

    private void WriteWarnings(IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            Write("warning", () => _json.WriteString("message", message));
        }
    }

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
