using System.Text.Json;

namespace UnitSelect.Studio.Listening.Storage;

/// <summary>The member with which a test's description and its answers begin.</summary>
internal static class FormatVersion
{
    private const string Name = "format";
    private const int Current = 1;

    public static void Write(Utf8JsonWriter json) => json.WriteNumber(Name, Current);

    /// <exception cref="InvalidDataException">It is missing, or another version.</exception>
    public static void Check(JsonElement json)
    {
        int version = json.Member(Name).GetInt32();
        if (version != Current)
        {
            throw new InvalidDataException($"it has format {version}, and this program reads format {Current}");
        }
    }
}
