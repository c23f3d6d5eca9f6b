using System.Text.Json.Nodes;
using UnitSelect.Server.Settings;

namespace UnitSelect.Server.Wyoming;

/// <summary>An event from a client, without its payload.</summary>
internal sealed record WyomingEvent(string Type, JsonObject Data)
{
    public string Text => StringAt(Data, "text") ?? throw RefusalException.BadRequest($"{Type} has no text");

    public string? VoiceName => StringAt(Data["voice"], "name");

    public string? VoiceLanguage => StringAt(Data["voice"], "language");

    /// <summary>Null if there is no such member, or it is no string.</summary>
    public static string? StringAt(JsonNode? parent, string name)
    {
        JsonNode? member = (parent as JsonObject)?[name];
        return member is JsonValue value && value.TryGetValue(out string? text) ? text : null;
    }
}
