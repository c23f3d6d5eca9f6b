using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Segmenting;

/// <summary>A labelled recording as a TextGrid that <see cref="FileLabeller"/> reads back.</summary>
internal static class TextGridExport
{
    /// <param name="pieces">The recording, or its pieces in order.</param>
    /// <param name="phones">What the labels stand for.</param>
    public static string Format(IReadOnlyList<LabelledRecording> pieces, PhoneSet phones)
    {
        List<Label> wordLabels = [];
        List<Label> phoneLabels = [];
        foreach (LabelledRecording piece in pieces)
        {
            double offset = piece.Audio.Source.Start;
            AlignedPhone[] speech = [.. piece.Phones.Where(phone => phone.Phone != PhoneSet.Pause)];
            foreach (IGrouping<int, AlignedPhone> word in speech.GroupBy(phone => phone.Word))
            {
                string spelling = piece.Words[word.Key].Spelling;
                wordLabels.Add(new Label(spelling, offset + word.First().Start, offset + word.Last().End));
            }

            foreach ((AlignedPhone phone, Segment segment) in speech.Zip(piece.Words.SelectMany(word => word.Segments)))
            {
                string name = NameOf(phones[phone.Phone], segment.Stress);
                phoneLabels.Add(new Label(name, offset + phone.Start, offset + phone.End));
            }
        }

        return TextGridWriter.Format(pieces[0].Audio.Source.Seconds, ("words", wordLabels), ("phones", phoneLabels));
    }

    private static string NameOf(Phone phone, Stress stress) =>
        phone.Is(PhoneFeatures.Vowel) ? $"{phone.Name}{(int)stress}" : phone.Name;
}
