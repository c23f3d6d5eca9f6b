using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using UnitSelect.Engine.Output;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Wyoming;

/// <summary>
/// Writes the server's events. Data follows the header line, as in the reference library, whose line reader is limited
/// to 64 KB.
/// </summary>
internal sealed class WyomingWriter(IBufferWriter<byte> output)
{
    private readonly ArrayBufferWriter<byte> _data = new();

    public void Info(IEnumerable<ServedVoice> voices) =>
        Write("info", json => json.WriteObjects("tts", [Product.Name], program => WriteProgram(json, program, voices)));

    public void AudioStart(int rate) => Write("audio-start", json => WriteFormat(json, rate));

    public void AudioChunk(int rate, ReadOnlySpan<short> samples) =>
        Write("audio-chunk", json => WriteFormat(json, rate), MemoryMarshal.AsBytes(samples));

    public void AudioStop() => Write("audio-stop", _ => { });

    public void SynthesizeStopped() => Write("synthesize-stopped", _ => { });

    public void Pong(string? text) => Write("pong", json => json.WriteString("text", text));

    public void Error(RefusalException refusal)
    {
        Write("error", json =>
        {
            json.WriteString("text", refusal.Message);
            json.WriteString("code", ((int)refusal.Status).ToString(CultureInfo.InvariantCulture));
        });
    }

    private static void WriteProgram(Utf8JsonWriter json, string program, IEnumerable<ServedVoice> voices)
    {
        WriteArtifact(json, program.ToLowerInvariant(), program);
        json.WriteBoolean("supports_synthesize_streaming", true);
        json.WriteObjects("voices", voices, voice =>
        {
            WriteArtifact(json, voice.Name, voice.Name);
            json.WriteStrings("languages", [voice.Language]);
        });
    }

    // The protocol describes a program and a voice with the same members, and calls either an artifact.
    private static void WriteArtifact(Utf8JsonWriter json, string name, string description)
    {
        json.WriteString("name", name);
        json.WriteString("description", description);
        json.WriteString("version", Product.Version);
        json.WriteBoolean("installed", true);
        json.WriteStartObject("attribution");
        json.WriteString("name", Product.Name);
        json.WriteString("url", "");
        json.WriteEndObject();
    }

    private static void WriteFormat(Utf8JsonWriter json, int rate)
    {
        json.WriteNumber("rate", rate);
        json.WriteNumber("width", sizeof(short));
        json.WriteNumber("channels", 1);
    }

    private static void WriteObject(IBufferWriter<byte> target, Action<Utf8JsonWriter> members)
    {
        using var json = new Utf8JsonWriter(target);
        json.WriteStartObject();
        members(json);
        json.WriteEndObject();
    }

    private void Write(string type, Action<Utf8JsonWriter> data, ReadOnlySpan<byte> payload = default)
    {
        _data.ResetWrittenCount();
        WriteObject(_data, data);
        int payloadLength = payload.Length;
        WriteObject(output, header =>
        {
            header.WriteString("type", type);
            header.WriteNumber("data_length", _data.WrittenCount);
            if (payloadLength > 0)
            {
                header.WriteNumber("payload_length", payloadLength);
            }
        });
        output.Write("\n"u8);
        output.Write(_data.WrittenSpan);
        output.Write(payload);
    }
}
