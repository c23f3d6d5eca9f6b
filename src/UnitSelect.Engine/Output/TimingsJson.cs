using System.Text.Json;

namespace UnitSelect.Engine.Output;

/// <summary>The members of the JSON objects that say when a word or a mark is heard.</summary>
internal static class TimingsJson
{
    /// <summary>Gives the listener each word with its phones. The list is reused for the next word.</summary>
    public static void OnWord(SpeechStream speech, Action<WordTiming, List<PhoneTiming>> listener)
    {
        List<PhoneTiming> phones = [];
        speech.PhoneSpoken += (_, phone) => phones.Add(phone);
        speech.WordSpoken += (_, word) =>
        {
            listener(word, phones);
            phones.Clear();
        };
    }

    public static void WriteWord(this Utf8JsonWriter json, WordTiming word, List<PhoneTiming> phones)
    {
        json.WriteString("word", word.Word);
        json.WriteRounded("start", word.Start.TotalSeconds);
        json.WriteRounded("end", word.End.TotalSeconds);
        json.WriteNumber("text_start", word.TextStart);
        json.WriteNumber("text_length", word.TextLength);
        json.WriteObjects("phones", phones, phone =>
        {
            json.WriteString("phone", phone.Name);
            json.WriteString("ipa", phone.Ipa);
            json.WriteRounded("start", phone.Start.TotalSeconds);
            json.WriteRounded("end", phone.End.TotalSeconds);
        });
    }

    public static void WriteMark(this Utf8JsonWriter json, MarkTiming mark)
    {
        json.WriteString("name", mark.Name);
        json.WriteRounded("time", mark.Time.TotalSeconds);
    }
}
