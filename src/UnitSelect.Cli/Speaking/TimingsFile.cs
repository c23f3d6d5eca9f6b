using System.Globalization;
using System.Text.Json;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Indexer.Labels;
using UnitSelect.Text.Markup;

namespace UnitSelect.Cli.Speaking;

/// <summary>Writes when each word and phone is heard, in the format that the file's name asks for.</summary>
internal static class TimingsFile
{
    public static void Write(Stream file, string name, Voice voice, SpeechStream speech, Action speak)
    {
        string extension = Path.GetExtension(name).ToLowerInvariant();
        if (extension is not (".srt" or ".pho" or ".textgrid"))
        {
            WriteJson(file, speech, speak);
            return;
        }

        using var text = new StreamWriter(file, leaveOpen: true);
        if (extension == ".srt")
        {
            long cue = 0;
            speech.WordSpoken += (_, word) => text.Write(word.Word == "" ? "" : string.Create(CultureInfo.InvariantCulture, $"{++cue}\n{Clock(word.Start)} --> {Clock(word.End)}\n{word.Word}\n\n"));
            speak();
            return;
        }

        List<Label> marks = [];
        speech.MarkReached += (_, mark) => marks.Add(new Label(mark.Name, mark.Time.TotalSeconds, mark.Time.TotalSeconds));
        var recorder = new PhoneRecorder(voice, speech.Pipeline.Speaker);
        speak();
        if (extension == ".pho")
        {
            PhoWriter.Write(text, recorder.Finish(name));
        }
        else
        {
            text.Write(PhoneListLabels.ToTextGrid(recorder.Finish(name), marks));
        }
    }

    private static void WriteJson(Stream file, SpeechStream speech, Action speak)
    {
        JsonReport.Write(file, json =>
        {
            List<PhoneTiming> phones = [];
            speech.PhoneSpoken += (_, phone) => phones.Add(phone);
            speech.WordSpoken += (_, word) =>
            {
                WriteWord(json, word, phones);
                phones.Clear();
            };
            List<MarkTiming> marks = [];
            speech.MarkReached += (_, mark) => marks.Add(mark);
            json.WriteStartArray("words");
            speak();
            json.WriteEndArray();
            json.WriteObjects("marks", marks, mark =>
            {
                json.WriteString("name", mark.Name);
                json.WriteRounded("time", mark.Time.TotalSeconds);
            });
        });
    }

    private static string Clock(TimeSpan time) => string.Create(CultureInfo.InvariantCulture, $"{(int)time.TotalHours:00}:{time:mm\\:ss\\,fff}");

    private static void WriteWord(Utf8JsonWriter json, WordTiming word, List<PhoneTiming> phones)
    {
        json.WriteStartObject();
        json.WriteString("word", word.Word);
        json.WriteRounded("start", word.Start.TotalSeconds);
        json.WriteRounded("end", word.End.TotalSeconds);
        json.WriteNumber("text_start", word.TextStart);
        json.WriteNumber("text_length", word.TextLength);
        json.WriteStartArray("phones");
        foreach (PhoneTiming phone in phones)
        {
            json.WriteStartObject();
            json.WriteString("phone", phone.Name);
            json.WriteString("ipa", phone.Ipa);
            json.WriteRounded("start", phone.Start.TotalSeconds);
            json.WriteRounded("end", phone.End.TotalSeconds);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.FlushIfFull();
    }
}
