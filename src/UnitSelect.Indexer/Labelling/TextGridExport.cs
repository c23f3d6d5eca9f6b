using UnitSelect.Indexer.Alignment;
using UnitSelect.Indexer.Labels;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Labelling;

/// <summary>A labelled recording as a TextGrid that <see cref="FileLabeller"/> reads back.</summary>
internal static class TextGridExport
{
    public static string Format(LabelledRecording recording, PhoneSet phones)
    {
        AlignedPhone[] speech = [.. recording.Phones.Where(phone => phone.Phone != PhoneSet.Pause)];
        Label[] words = [.. speech.GroupBy(phone => phone.Word).Select(word => new Label(recording.Words[word.Key].Spelling, word.First().Start, word.Last().End))];
        Label[] named = [.. speech.Zip(recording.Words.SelectMany(word => word.Segments), (phone, segment) =>
            new Label(phones[phone.Phone].Name + (phones[phone.Phone].Is(PhoneFeatures.Vowel) ? (char)('0' + (int)segment.Stress) : ""), phone.Start, phone.End))];
        return TextGridWriter.Format(recording.Audio.Seconds, ("words", words), ("phones", named));
    }
}
