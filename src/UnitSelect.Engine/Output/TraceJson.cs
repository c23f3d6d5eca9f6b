using System.Text.Json;
using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Output;

/// <summary>Writes each chosen unit while it is being spoken: where it was recorded, where it is heard, and what it cost.</summary>
internal static class TraceJson
{
    public static void Write(Stream file, Voice voice, UtteranceSpeaker speaker, Action speak) => JsonReport.Write(file, json =>
    {
        speaker.Observe(unit => WriteUnit(json, voice, speaker, unit));
        json.WriteStartArray("units");
        speak();
        json.WriteEndArray();
    });

    private static void WriteUnit(Utf8JsonWriter json, Voice voice, UtteranceSpeaker speaker, SpokenUnit unit)
    {
        Inventory inventory = voice.Inventory;
        var source = Excerpt.Of(voice, unit.Unit);
        double rate = voice.SampleRate;
        (float[] target, float[] join) = speaker.Search.Explain(unit.Target, unit.Previous, unit.Unit);
        json.WriteStartObject();
        json.WriteString("word", speaker.Utterance.Spelling(unit.Target.Word));
        json.WriteString("phone", inventory.Phones[unit.Target.WantedPhone].Name);
        json.WriteNumber("half", unit.Target.Half + 1);
        json.WriteRounded("start", unit.Start / rate);
        json.WriteRounded("end", unit.End / rate);
        json.WriteString("recording", source.Recording);
        json.WriteString("source_phone", source.Phone);
        json.WriteRounded("source_start", source.Start!.Value);
        json.WriteRounded("source_end", source.End!.Value);
        json.WriteBoolean("joined", unit.IsJoined);
        json.WriteBoolean("backed_off", unit.Target.BacksOff);
        json.WriteBoolean("pinned", unit.Target.Pinned == unit.Unit);
        WriteCosts(json, "target", target, 0);
        WriteCosts(json, "join", join, WeightCatalog.TargetTerms);
        json.WriteEndObject();
        json.FlushIfFull();
    }

    private static void WriteCosts(Utf8JsonWriter json, string table, float[] terms, int firstKey)
    {
        json.WriteRounded($"{table}_cost", terms.Sum());
        json.WriteStartObject(table);
        for (int term = 0; term < terms.Length; term++)
        {
            json.WriteRounded(WeightCatalog.Keys[firstKey + term].Name[(table.Length + 1)..], terms[term]);
        }

        json.WriteEndObject();
    }
}
