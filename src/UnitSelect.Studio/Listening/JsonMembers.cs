using System.Text.Json;
using UnitSelect.Files;
using UnitSelect.Server.Settings;

namespace UnitSelect.Studio.Listening;

/// <summary>
/// The members of JSON that cannot be trusted. Each fault is an <see cref="InvalidDataException"/> that quotes none of
/// it.
/// </summary>
internal static class JsonMembers
{
    public static T Parse<T>(ReadOnlyMemory<byte> json, Func<JsonElement, T> read)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            return read(document.RootElement);
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or FormatException)
        {
            string fault =
                failure is JsonException ? "the JSON is malformed" : "a value in the JSON is of the wrong kind";
            throw new InvalidDataException(fault, failure);
        }
    }

    public static void Parse(ReadOnlyMemory<byte> json, Action<JsonElement> read)
    {
        Parse(json, root =>
        {
            read(root);
            return true;
        });
    }

    /// <exception cref="RefusalException">There is a fault.</exception>
    public static T ParseRequest<T>(byte[] body, Func<JsonElement, T> read)
    {
        try
        {
            return Parse(body, read);
        }
        catch (InvalidDataException fault)
        {
            throw RefusalException.BadRequest(fault.Message);
        }
    }

    /// <summary>A member that is null counts as not given.</summary>
    public static JsonElement? Optional(this JsonElement json, string name) =>
        json.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    public static JsonElement Member(this JsonElement json, string name) =>
        json.Optional(name) ?? throw new InvalidDataException($"'{name}' is missing");

    public static string Text(this JsonElement json, string name) => json.Member(name).GetString()!;

    /// <summary>
    /// A value that is one line, trimmed and with its accents composed. Messages call it <paramref name="what"/>.
    /// </summary>
    public static string Line(this JsonElement value, string what, int longest)
    {
        string line = Accents.Compose(value.GetString()?.Trim() ?? "");
        if (line.Length == 0 || line.Length > longest || line.Any(char.IsControl))
        {
            throw new InvalidDataException($"{what} must be one line of 1 to {longest} characters");
        }

        return line;
    }

    public static int Whole(this JsonElement value, string what, int least, int most) =>
        value.TryGetInt32(out int number) && number >= least && number <= most
            ? number
            : throw new InvalidDataException($"{what} must be a whole number from {least} to {most}");

    public static T[] List<T>(this JsonElement json, string name, int least, int most, Func<JsonElement, T> read) =>
        json.Member(name).Items(name, least, most, read);

    public static T[] Items<T>(this JsonElement array, string what, int least, int most, Func<JsonElement, T> read)
    {
        int count = array.GetArrayLength();
        if (count < least || count > most)
        {
            string allowed = least == most ? $"{least}" : $"from {least} to {most}";
            throw new InvalidDataException($"the number of {what} must be {allowed}");
        }

        return [.. array.EnumerateArray().Select(read)];
    }
}
