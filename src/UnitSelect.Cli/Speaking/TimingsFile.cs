using System.Globalization;
using UnitSelect.Engine.Output;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Files;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Text.Markup;

namespace UnitSelect.Cli.Speaking;

/// <summary>Writes when each word and phone is heard, in the format that the file's name asks for.</summary>
internal static class TimingsFile
{
    public static OutputKind KindOf(string name) =>
        Path.GetExtension(name).ToLowerInvariant() is ".srt" or ".pho" or ".textgrid"
            ? OutputKind.Labels
            : OutputKind.Trace;

    public static void Write(Stream file, string name, Voice voice, SpeechStream speech, Action speak)
    {
        string extension = Path.GetExtension(name).ToLowerInvariant();
        if (KindOf(name) == OutputKind.Trace)
        {
            WriteJson(file, speech, speak);
            return;
        }

        using var text = new StreamWriter(file, leaveOpen: true);
        if (extension == ".srt")
        {
            long cue = 0;
            speech.WordSpoken += (_, word) =>
                text.Write(
                    word.Word == ""
                        ? ""
                        : string.Create(
                            CultureInfo.InvariantCulture,
                            $"{++cue}\n{Clock(word.Start)} --> {Clock(word.End)}\n{word.Word}\n\n"
                        )
                );
            speak();
            return;
        }

        List<Label> marks = [];
        speech.MarkReached += (_, mark) =>
            marks.Add(new Label(mark.Name, mark.Time.TotalSeconds, mark.Time.TotalSeconds));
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

    private static void WriteJson(Stream file, SpeechStream speech, Action speak) => JsonReport.Write(file, json =>
        {
            TimingsJson.OnWord(speech, (word, phones) =>
            {
                json.WriteStartObject();
                json.WriteWord(word, phones);
                json.WriteEndObject();
                json.FlushIfFull();
            });
            List<MarkTiming> marks = [];
            speech.MarkReached += (_, mark) => marks.Add(mark);
            json.WriteStartArray("words");
            speak();
            json.WriteEndArray();
            json.WriteObjects("marks", marks, json.WriteMark);
        });

    private static string Clock(TimeSpan time) =>
        string.Create(CultureInfo.InvariantCulture, $"{(int)time.TotalHours:00}:{time:mm\\:ss\\,fff}");
}
