using System.Globalization;
using System.Text.Json;

namespace UnitSelect.Cli.Speaking;

/// <summary>Writes when each word is heard while it is being spoken: JSON with its phones, or an SRT cue.</summary>
internal static class TimingsFile
{
    public static void Write(Stream file, string name, SpeechStream speech, Action speak)
    {
        if (name.EndsWith(".srt", StringComparison.OrdinalIgnoreCase))
        {
            using var text = new StreamWriter(file, leaveOpen: true);
            long cue = 0;
            speech.WordSpoken += (_, word) => text.Write(string.Create(CultureInfo.InvariantCulture, $"{++cue}\n{Clock(word.Start)} --> {Clock(word.End)}\n{word.Word}\n\n"));
            speak();
            return;
        }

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
