using System.Text.Encodings.Web;
using System.Text.Json;

namespace UnitSelect.Engine.Output;

/// <summary>Writes one JSON object and a line feed.</summary>
internal static class JsonReport
{
    private const int Decimals = 4;
    private const int MostPendingBytes = 1 << 15;

    public static void Write(Stream stream, Action<Utf8JsonWriter> members, bool indented = true)
    {
        var options = new JsonWriterOptions
        {
            Indented = indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    /// <summary>To four decimals, or null if the value is not a number.</summary>
    public static void WriteRounded(this Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumber(name, Math.Round(value, Decimals));
        }
        else
        {
            json.WriteNull(name);
        }
    }

    /// <summary>An object with the members that <paramref name="members"/> writes, or null.</summary>
    public static void WriteObject<T>(this Utf8JsonWriter json, string name, T? value, Action<T> members)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        members(value);
        json.WriteEndObject();
    }

    /// <summary>An array with the value that <paramref name="write"/> writes for each item.</summary>
    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
            json.FlushIfFull();
        }

        json.WriteEndArray();
    }

    /// <summary>An array with an object for each item.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteList(name, items, item =>
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        });
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values) =>
        json.WriteList(name, values, json.WriteStringValue);

    /// <summary>Keeps memory flat while a long array is written.</summary>
    public static void FlushIfFull(this Utf8JsonWriter json)
    {
        if (json.BytesPending > MostPendingBytes)
        {
            json.Flush();
        }
    }
}
