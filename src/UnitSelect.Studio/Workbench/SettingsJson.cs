using System.Globalization;
using System.Text.Json;
using UnitSelect.Engine.Output;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Weighting;
using UnitSelect.Server.Voices;

namespace UnitSelect.Studio.Workbench;

/// <summary>Weights and repairs as the page's controls show them.</summary>
internal static class SettingsJson
{
    /// <summary>What there is to choose from.</summary>
    public static void WriteSetup(Utf8JsonWriter json, VoiceCatalog voices)
    {
        json.WriteObjects("voices", voices.All, voice =>
        {
            json.WriteString("name", voice.Name);
            json.WriteString("language", voice.Language);
        });
        json.WriteObjects("keys", WeightCatalog.Keys, key =>
        {
            json.WriteString("name", key.Name);
            json.WriteString("meaning", key.Meaning);
            json.WriteString("kind", NameOf(key.Kind));
            json.WriteNumber("min", key.Min);
            json.WriteNumber("max", key.Max);
        });
        json.WriteObjects("presets", Weights.PresetNames, name =>
        {
            json.WriteString("name", name);
            WriteWeights(json, Weights.Preset(name));
        });
    }

    public static void WriteWeights(Utf8JsonWriter json, Weights weights)
    {
        json.WriteStartObject("weights");
        foreach ((int index, WeightKey key) in WeightCatalog.Keys.Index())
        {
            json.WriteNumber(key.Name, weights[index]);
        }

        json.WriteEndObject();
    }

    /// <summary>The file, and a line that describes each entry: bans first.</summary>
    public static void WriteRepairs(Utf8JsonWriter json, Repairs repairs)
    {
        json.WriteString("repairs", repairs.ToToml());
        IEnumerable<string> bans = repairs.Bans.Select(ban => $"Ban {Describe(ban)}");
        IEnumerable<string> pins = repairs.Pins.Select(pin => $"Pin “{pin.Words}”: {Describe(pin)}");
        json.WriteStrings("entries", bans.Concat(pins));
    }

    private static string NameOf(WeightKind kind) =>
        kind switch
        {
            WeightKind.Switch => "switch",
            WeightKind.Whole => "whole",
            _ => "real",
        };

    private static string Describe(Pin pin)
    {
        if (pin.Stretch is { } stretch)
        {
            return Describe(stretch);
        }

        int pinned = pin.Units.Count(unit => unit is not null);
        return $"{pinned} of {pin.Units.Count} units";
    }

    private static string Describe(Excerpt excerpt) =>
        excerpt switch
        {
            { Start: null } => $"all of {excerpt.Recording}",
            { Phone: null } => string.Create(
                CultureInfo.InvariantCulture,
                $"{excerpt.Recording} from {excerpt.Start:0.00} to {excerpt.End:0.00} s"
            ),
            _ => string.Create(
                CultureInfo.InvariantCulture,
                $"{excerpt.Phone} in {excerpt.Recording} at {excerpt.Start:0.00} s"
            ),
        };
}
