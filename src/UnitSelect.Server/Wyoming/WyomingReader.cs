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
        (int dataLength, int payloadLength) = (Length(header, "data_length"), Length(header, "payload_length"));
        JsonObject data = header["data"] as JsonObject ?? [];
        if (dataLength > 0)
        {
            foreach ((string name, JsonNode? value) in ParseObject(await ReadBytesAsync(dataLength, cancellation)))
            {
                data[name] = value?.DeepClone();
            }
        }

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
            // Strings are decoded only on demand, so a bad one is sought out now.
            for (var reader = new Utf8JsonReader(bytes); reader.Read(); )
            {
                _ = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
            }

            return JsonNode.Parse(bytes, documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false })
                    as JsonObject
                ?? throw new JsonException();
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw BadRequest("this port speaks Wyoming, whose events are JSON objects in UTF-8");
        }
    }

    private int Length(JsonObject header, string name) =>
        header[name] switch
        {
            null => 0,
            JsonValue value when value.TryGetValue(out long length) && length >= 0 => length <= settings.MaxRequestBytes
                ? (int)length
                : throw settings.TextTooLong(),
            _ => throw BadRequest($"{name} must be a whole number"),
        };

    private async Task<byte[]?> ReadLineAsync(CancellationToken cancellation)
    {
        for (long searched = 0; ; )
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
        ReadOnlySequence<byte> buffer = (await input.ReadAtLeastAsync(length, cancellation)).Buffer;
        byte[] bytes = buffer.Slice(0, Math.Min(length, buffer.Length)).ToArray();
        input.AdvanceTo(buffer.GetPosition(bytes.Length));
        return bytes.Length == length ? bytes : throw BadRequest("an event is cut short");
    }
}
