using System.Buffers;
using System.IO.Pipelines;
using System.Text.Json;
using System.Text.Json.Nodes;
using UnitSelect.Server.Settings;
using static UnitSelect.Server.Settings.RefusalException;

namespace UnitSelect.Server.Wyoming;

/// <summary>Reads frames: a line of JSON, then as many bytes of further data and of payload as it announces.</summary>
internal sealed class WyomingReader(PipeReader input, ServerSettings settings)
{
    /// <summary>Null once the client has closed its side. After a cancellation, it cannot be used again.</summary>
    /// <exception cref="RefusalException">The frame is malformed or too large.</exception>
    public async Task<WyomingEvent?> ReadAsync(CancellationToken cancellation)
    {
        if (await ReadLineAsync(cancellation) is not { } line)
        {
            return null;
        }

        JsonObject header = ParseObject(line);
        string type = WyomingEvent.StringAt(header, "type") ?? throw BadRequest("an event has no type");
        int dataLength = Length(header, "data_length");
        int payloadLength = Length(header, "payload_length");

        // Data may stand in the header, follow it, or both.
        JsonObject data = header["data"] as JsonObject ?? [];
        if (dataLength > 0)
        {
            JsonObject further = ParseObject(await ReadBytesAsync(dataLength, cancellation));
            foreach ((string name, JsonNode? value) in further)
            {
                data[name] = value?.DeepClone();
            }
        }

        // No event for a synthesizer has a use for its payload.
        if (payloadLength > 0)
        {
            await ReadBytesAsync(payloadLength, cancellation);
        }

        return new WyomingEvent(type, data);
    }

    private static JsonObject ParseObject(byte[] bytes)
    {
        try
        {
            CheckStrings(bytes);
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            return JsonNode.Parse(bytes, documentOptions: strict) as JsonObject ?? throw new JsonException();
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw BadRequest("this port speaks Wyoming, whose events are JSON objects in UTF-8");
        }
    }

    // JsonNode decodes a string only on demand, so one that is not UTF-8 would otherwise fail later.
    private static void CheckStrings(byte[] json)
    {
        var reader = new Utf8JsonReader(json);
        while (reader.Read())
        {
            if (reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName)
            {
                _ = reader.GetString();
            }
        }
    }

    private int Length(JsonObject header, string name)
    {
        if (header[name] is not { } member)
        {
            return 0;
        }

        if (member is not JsonValue value || !value.TryGetValue(out long length) || length < 0)
        {
            throw BadRequest($"{name} must be a whole number");
        }

        return length <= settings.MaxRequestBytes ? (int)length : throw settings.TextTooLong();
    }

    private async Task<byte[]?> ReadLineAsync(CancellationToken cancellation)
    {
        long searched = 0;
        while (true)
        {
            ReadResult read = await input.ReadAsync(cancellation);
            ReadOnlySequence<byte> buffer = read.Buffer;
            SequencePosition? end = buffer.Slice(searched).PositionOf((byte)'\n');
            ReadOnlySequence<byte> line = end is null ? buffer : buffer.Slice(0, buffer.GetPosition(1, end.Value));
            if (line.Length >= settings.MaxRequestBytes)
            {
                input.AdvanceTo(buffer.End);
                throw settings.TextTooLong();
            }

            if (end is not null || read.IsCompleted)
            {
                byte[]? bytes = line.IsEmpty ? null : line.ToArray();
                input.AdvanceTo(line.End);
                return bytes;
            }

            searched = buffer.Length;
            input.AdvanceTo(buffer.Start, buffer.End);
        }
    }

    private async Task<byte[]> ReadBytesAsync(int length, CancellationToken cancellation)
    {
        ReadResult read = await input.ReadAtLeastAsync(length, cancellation);
        ReadOnlySequence<byte> buffer = read.Buffer;
        byte[] bytes = buffer.Slice(0, Math.Min(length, buffer.Length)).ToArray();
        input.AdvanceTo(buffer.GetPosition(bytes.Length));
        return bytes.Length == length ? bytes : throw BadRequest("an event is cut short");
    }
}
