using System.Text.Json;
using UnitSelect.Dsp;
using UnitSelect.Engine.Output;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Server.Http;

namespace UnitSelect.Studio.Workbench;

/// <summary>A take as the page draws it. Its units have the members of a trace, and a few more.</summary>
internal static class TakeJson
{
    private const int RivalCount = 10;
    private const int SemitonesPerOctave = 12;

    public static void Write(Utf8JsonWriter json, Take take, string version)
    {
        json.WriteString("version", version);
        json.WriteString("symbols", string.Join(' ', take.Notation.Symbols));
        json.WriteStrings("warnings", take.Warnings);
        json.WriteObjects("words", take.Words, word =>
        {
            json.WriteString("word", word.Spelling);
            json.WriteString("phones", word.Phones);
            json.WriteNumber("first", word.Places.Start);
            json.WriteNumber("last", word.Places.End - 1);
        });
        IEnumerable<int> places = take.Words.SelectMany(word => word.Places.Indexes);
        json.WriteObjects("units", places, place => WriteUnit(json, take, place));
        json.WriteNumber("pitch_rate", PitchTracker.FramesPerSecond);
        WriteHertz(json, "pitch", MeasurePitch(take));
        json.WriteBase64String("wav", WavBytes.Of(take.Samples, take.Voice.SampleRate).Span);
    }

    /// <summary>The unit that was chosen for a place, and the best of the others.</summary>
    public static void WriteRivals(Utf8JsonWriter json, Take take, int place)
    {
        SpokenUnit chosen = take.Units[place];
        SpokenUnit? next = take.After(place);
        json.WriteObject("chosen", Rival.Of(take.Search, chosen.Unit, chosen, next), WriteRival);
        json.WriteObjects("rivals", Rival.Best(take.Search, chosen, next, RivalCount), WriteRival);

        void WriteRival(Rival rival)
        {
            json.WriteNumber("unit", rival.Unit);
            TraceJson.WriteSource(json, take.Voice, rival.Unit);
            json.WriteString("context", RecordedContext.Phones(take.Voice, rival.Unit));
            TraceJson.WriteCosts(json, rival.Costs);
            json.WriteRounded("next_join_cost", rival.NextJoin);
            json.WriteRounded("total", rival.Total);
        }
    }

    private static void WriteUnit(Utf8JsonWriter json, Take take, int place)
    {
        SpokenUnit unit = take.Units[place];
        TakeWord word = take.Words[take.WordAt(place)];
        float[] targetPitch =
        [
            TargetHertz(take.Voice, unit.Target, part: 0),
            TargetHertz(take.Voice, unit.Target, part: 1),
        ];
        json.WriteNumber("unit", unit.Unit);
        TraceJson.WriteUnit(json, take.Voice, take.Search, word.Spelling, unit);
        WriteHertz(json, "target_pitch", targetPitch);
    }

    // The mean over the first or the second half of a unit, with what --pitch and markup add; 0 where no voicing is
    // expected.
    private static float TargetHertz(Voice voice, in Target target, int part)
    {
        if (target.Mean[UnitFeatures.Voicing + part] < UnitFeatures.FullyVoiced / 2)
        {
            return 0;
        }

        // In semitones from the speaker's median.
        float predicted =
            (target.Mean[UnitFeatures.Pitch + part] - UnitFeatures.Centre) / UnitFeatures.CodesPerSemitone;
        float middleOfPart = (part + 0.5f) / 2;
        float shift = float.Lerp(target.Shape.Shift.Start, target.Shape.Shift.End, middleOfPart);
        float semitones = (predicted * (1 + target.Shape.Widening)) + shift;
        return voice.Description.Scales.MedianHertz * float.Exp2(semitones / SemitonesPerOctave);
    }

    // The second pass keeps to the range that the first one found, which removes most octave errors.
    private static float[] MeasurePitch(Take take)
    {
        if (take.Samples.IsEmpty)
        {
            return [];
        }

        float[] samples = Pcm16.ToFloat(take.Samples);
        float[] Track(PitchRange range) => new PitchTracker(take.Voice.SampleRate, range).Track(samples);
        float[] firstPass = Track(PitchRange.Wide);
        return Track(PitchRange.OfSpeaker([firstPass]));
    }

    private static void WriteHertz(Utf8JsonWriter json, string name, float[] values) =>
        json.WriteList(name, values, hertz => json.WriteNumberValue(Math.Round(hertz, 1)));
}
