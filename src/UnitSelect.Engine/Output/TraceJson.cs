using System.Text.Json;
using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Synthesis;

namespace UnitSelect.Engine.Output;

/// <summary>
/// Writes each chosen unit while it is being spoken: where it was recorded, where it is heard, and what it cost.
/// </summary>
internal static class TraceJson
{
    public static void Write(Stream file, Voice voice, UtteranceSpeaker speaker, Action speak) =>
        JsonReport.Write(file, json =>
        {
            speaker.Observe(unit =>
            {
                json.WriteStartObject();
                WriteUnit(json, voice, speaker.Search, speaker.Utterance.Spelling(unit.Target.Word), unit);
                json.WriteEndObject();
                json.FlushIfFull();
            });
            json.WriteStartArray("units");
            speak();
            json.WriteEndArray();
        });

    /// <summary>
    /// The members of one entry. <paramref name="search"/> has the weights by which the unit was chosen.
    /// </summary>
    public static void WriteUnit(
        Utf8JsonWriter json,
        Voice voice,
        UnitSearch search,
        ReadOnlySpan<char> word,
        SpokenUnit unit
    )
    {
        double rate = voice.SampleRate;
        json.WriteString("word", word);
        json.WriteString("phone", voice.Inventory.Phones[unit.Target.WantedPhone].Name);
        json.WriteNumber("half", unit.Target.Half + 1);
        json.WriteRounded("start", unit.Start / rate);
        json.WriteRounded("end", unit.End / rate);
        WriteSource(json, voice, unit.Unit);
        json.WriteBoolean("joined", unit.IsJoined);
        json.WriteBoolean("backed_off", unit.Target.BacksOff);
        json.WriteBoolean("pinned", unit.Target.Pinned == unit.Unit);
        WriteCosts(json, search.Explain(unit.Target, unit.Previous, unit.Unit));
    }

    /// <summary>The members that say where a unit was recorded.</summary>
    public static void WriteSource(Utf8JsonWriter json, Voice voice, int unit)
    {
        var source = Excerpt.Of(voice, unit);
        json.WriteString("recording", source.Recording);
        json.WriteString("source_phone", source.Phone);
        json.WriteRounded("source_start", source.Start!.Value);
        json.WriteRounded("source_end", source.End!.Value);
    }

    /// <summary>The members for a result of <see cref="UnitSearch.Explain"/>.</summary>
    public static void WriteCosts(Utf8JsonWriter json, (float[] Target, float[] Join) costs)
    {
        WriteTable(json, "target", SubcostList.Target, costs.Target);
        WriteTable(json, "join", SubcostList.Join, costs.Join);
    }

    private static void WriteTable(Utf8JsonWriter json, string table, IReadOnlyList<Subcost> subcosts, float[] terms)
    {
        json.WriteRounded($"{table}_cost", terms.Sum());
        json.WriteStartObject(table);
        foreach (Subcost subcost in subcosts)
        {
            json.WriteRounded(subcost.Name, terms[subcost.Index]);
        }

        json.WriteEndObject();
    }
}
